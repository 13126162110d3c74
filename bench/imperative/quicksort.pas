var a : array [1..500000] of int64; seed : int64; k : longint;
procedure swap(var x, y : int64);
var t : int64;
begin t := x; x := y; y := t end;
procedure sort(lo, hi : int64);
var i, j, pivot : int64;
begin
    i := lo; j := hi; pivot := a[(lo + hi) div 2];
    repeat
        while a[i] < pivot do i := i + 1;
        while a[j] > pivot do j := j - 1;
        if i <= j then begin swap(a[i], a[j]); i := i + 1; j := j - 1 end
    until i > j;
    if lo < j then sort(lo, j);
    if i < hi then sort(i, hi)
end;
begin
    seed := 1;
    for k := 1 to 500000 do begin seed := seed * 48271 mod 2147483647; a[k] := seed end;
    sort(1, 500000);
    writeln(a[1], ' ', a[250000], ' ', a[500000])
end.
