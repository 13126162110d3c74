! Finds the real roots of a*x**2 + b*x + c, where a is not 0. Sets n to their
! number, and x1 <= x2 to them if there are any.
subroutine roots(a, b, c, n, x1, x2)
    implicit none
    real, intent(in) :: a, b, c
    integer, intent(out) :: n
    real, intent(out) :: x1, x2
    real :: discriminant, middle, spread

    discriminant = b**2 - 4 * a * c
    n = count([discriminant >= 0, discriminant > 0])
    middle = -b / (2 * a)
    spread = sqrt(max(discriminant, 0.0)) / abs(2 * a)
    x1 = middle - spread
    x2 = middle + spread
end subroutine roots
