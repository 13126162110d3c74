function inside(cr, ci : double) : boolean;
var zr, zi, t : double; step : longint;
begin
    zr := 0; zi := 0;
    for step := 1 to 100 do begin
        t := zr * zr - zi * zi + cr;
        zi := 2 * zr * zi + ci;
        zr := t;
        if zr * zr + zi * zi > 4 then exit(false)
    end;
    inside := true
end;
var count, x, y : longint; scale : double;
begin
    scale := 350;
    for y := 0 to 699 do
        for x := 0 to 699 do
            if inside(x / scale - 1.5, y / scale - 1) then count := count + 1;
    writeln(count)
end.
