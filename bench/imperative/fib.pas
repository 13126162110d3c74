function fib(n : int64) : int64;
begin
    if n < 2 then exit(n);
    fib := fib(n - 1) + fib(n - 2)
end;
begin writeln(fib(35)) end.
