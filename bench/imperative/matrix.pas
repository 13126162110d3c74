const n = 320;
var a, b, c : array [1..n, 1..n] of double; i, j, k : longint; sum, size : double;
begin
    size := n;
    for i := 1 to n do
        for j := 1 to n do begin a[i, j] := (i - j) / size; b[i, j] := (i + j) / size end;
    for i := 1 to n do
        for j := 1 to n do begin
            sum := 0;
            for k := 1 to n do sum := sum + a[i, k] * b[k, j];
            c[i, j] := sum
        end;
    writeln(c[n div 2, n div 3]:0:4)
end.
