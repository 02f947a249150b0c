"""For mypy alone, which fails if one of these mistakes is not caught."""

import boucle


def mistakes(x: object) -> None:
    boucle.solve(x, read="pionts")  # type: ignore[call-overload]
    boucle.solve(x, best=2, read="pionts")  # type: ignore[call-overload]
    boucle.solve(x, time_limt=1)  # type: ignore[call-overload]
    boucle.solve(x, best=2).render()  # type: ignore[attr-defined]
    boucle.solve(x, read="points").render("svgg")  # type: ignore[arg-type]
    boucle.solve_many([x], read="pionts")  # type: ignore[arg-type]
    boucle.check(x, [0], read="pionts")  # type: ignore[arg-type]
