type tree = ^node; node = record left, right : tree end;
function build(depth : longint) : tree;
var t : tree;
begin
    new(t);
    t^.left := nil; t^.right := nil;
    if depth > 0 then begin t^.left := build(depth - 1); t^.right := build(depth - 1) end;
    build := t
end;
function size(t : tree) : longint;
begin if t^.left = nil then size := 1 else size := 1 + size(t^.left) + size(t^.right) end;
procedure release(t : tree);
begin
    if t^.left <> nil then begin release(t^.left); release(t^.right) end;
    dispose(t)
end;
var total, pass : longint; t : tree;
begin
    for pass := 1 to 80 do begin t := build(14); total := total + size(t); release(t) end;
    writeln(total)
end.
