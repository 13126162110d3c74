const puzzle : string = '..9748...7.........2.1.9.....7...24..64.1.59..98...3.....8.3.2.........6...27....';
var board : array [1..9, 1..9] of longint; inRow, inColumn, inBox : array [1..9, 1..9] of boolean;
    solutions, trials, pass : longint;
function boxOf(row, column : longint) : longint;
begin boxOf := (row - 1) div 3 * 3 + (column - 1) div 3 + 1 end;
function isFree(row, column : longint) : boolean;
begin isFree := board[row, column] = 0 end;
function fits(row, column, digit : longint) : boolean;
begin fits := not (inRow[row, digit] or inColumn[column, digit] or inBox[boxOf(row, column), digit]) end;
procedure note(row, column, digit : longint; used : boolean);
begin inRow[row, digit] := used; inColumn[column, digit] := used; inBox[boxOf(row, column), digit] := used end;
procedure put(row, column, digit : longint);
begin board[row, column] := digit; note(row, column, digit, true) end;
procedure erase(row, column : longint);
begin note(row, column, board[row, column], false); board[row, column] := 0 end;
procedure step(var row, column : longint);
begin if column < 9 then column := column + 1 else begin column := 1; row := row + 1 end end;
procedure solve(row, column : longint);
var digit : longint;
begin
    while (row <= 9) and not isFree(row, column) do step(row, column);
    if row > 9 then solutions := solutions + 1
    else
        for digit := 1 to 9 do
            if fits(row, column, digit) then begin
                trials := trials + 1;
                put(row, column, digit);
                solve(row, column);
                erase(row, column)
            end
end;
procedure setUp;
var i, j : longint;
begin
    for i := 1 to 9 do
        for j := 1 to 9 do begin board[i, j] := 0; inRow[i, j] := false; inColumn[i, j] := false; inBox[i, j] := false end;
    for i := 1 to 9 do
        for j := 1 to 9 do
            if puzzle[9 * (i - 1) + j] <> '.' then put(i, j, ord(puzzle[9 * (i - 1) + j]) - ord('0'))
end;
begin
    for pass := 1 to 5 do begin setUp; solve(1, 1) end;
    writeln(solutions, ' ', trials)
end.
