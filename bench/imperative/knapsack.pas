const items = 1500; capacity = 10000;
var weight, worth : array [1..items] of int64; best : array [0..capacity] of int64;
    i, room : longint; seed, candidate : int64;
function random(limit : int64) : int64;
begin seed := seed * 48271 mod 2147483647; random := seed mod limit + 1 end;
begin
    seed := 1;
    for i := 1 to items do begin weight[i] := random(100); worth[i] := random(1000) end;
    for i := 1 to items do
        for room := capacity downto weight[i] do begin
            candidate := best[room - weight[i]] + worth[i];
            if candidate > best[room] then best[room] := candidate
        end;
    writeln(best[capacity])
end.
