function primesUpTo(n : longint) : longint;
var prime : array of boolean; count, i, j : longint;
begin
    setLength(prime, n + 1);
    for i := 1 to n do prime[i] := true;
    count := 0;
    for i := 2 to n do
        if prime[i] then begin
            count := count + 1;
            j := i + i;
            while j <= n do begin prime[j] := false; j := j + i end
        end;
    primesUpTo := count
end;
var total, pass : longint;
begin
    for pass := 1 to 100 do total := total + primesUpTo(100000);
    writeln(total)
end.
