"""What refinement, heat, ranks, narrower vectors, size and output cost."""

from collections.abc import Iterator

from machine import Figure, Machine, Summary

# For each dimension: a uniform grid, and a refined one with about as many cells.
MESHES = {
    2: ("n=1024 levels=1 steps=200", "n=768 levels=2 steps=200"),
    3: ("n=160 levels=1 steps=30", "n=128 levels=2 steps=30"),
}


def refined(machine: Machine) -> Iterator[Figure]:
    for dimension, meshes in MESHES.items():
        uniform, mixed = (machine.rate("refined.lua", f"dimension={dimension} {m}") for m in meshes)
        cost = machine.ratio(uniform, mixed)
        yield Figure(f"{dimension}D: refined update over uniform", cost, at_most=2)


def bodies(machine: Machine) -> Iterator[Figure]:
    """Levels that are only a few blocks thick, where most blocks lie on an interface."""
    for name, words in (("square_cylinder", "resolution=64"), ("cylinder", "")):
        script = f"../scripts/{name}.lua"
        uniform = machine.rate(script, f"{words} levels=1 stop=0.3")
        cost = machine.ratio(uniform, machine.rate(script, f"{words} stop={10 if words else 1}"))
        yield Figure(f"{name}: refined update over uniform", cost, at_most=2)
    uniform = machine.rate("cavity.lua", "collision=mrt")
    cost = machine.ratio(uniform, machine.rate("../scripts/sphere.lua", "stop=0.3"))
    yield Figure("sphere: refined update over uniform", cost, at_most=2)


def share(run: Summary, phase: str) -> float:
    return float(100 * run["phases"][phase] / run["seconds"])


def overheads(machine: Machine) -> Iterator[Figure]:
    for dimension, words in ((2, "n=256 levels=3 steps=3000"), (3, "n=48 levels=2 steps=600")):
        run = machine.whorl("refined.lua", f"dimension={dimension} adaptive=true {words}")
        yield Figure(
            f"{dimension}D drifting vortex: regridding, %", share(run, "regrid"), at_most=5
        )
    run = machine.whorl("../scripts/cylinder.lua", "")
    yield Figure("cylinder: seconds", run["seconds"], at_most=30)
    yield Figure("cylinder: regridding, %", share(run, "regrid"), at_most=5)
    yield Figure("cylinder: output, %", share(run, "output"), at_most=5)
    for name, words in (
        ("square_cylinder", "resolution=64"),
        ("square_cylinder", "resolution=32"),
        ("wind_tunnel", "resolution=32 passes=1"),
        ("rotating_cylinder", ""),
        ("towed_cylinder", ""),
    ):
        run = machine.whorl(f"../scripts/{name}.lua", words)
        yield Figure(f"{name} {words}".strip() + ": regridding, %", share(run, "regrid"), at_most=5)


def memory(machine: Machine) -> Iterator[Figure]:
    for precision, bound in (("double", 200), ("single", 105)):
        for mesh, case, words, allowance in (
            ("uniform", "cavity.lua", "n=160 steps=4", 1),
            ("refined", "refined.lua", "n=128 steps=4", 1.5),
            ("sphere", "../scripts/sphere.lua", "stop=0.05", 1.5),
        ):
            run = machine.whorl(case, f"{words} precision={precision}")
            each = run["peak_memory"] / run["cells"]
            yield Figure(f"{mesh} {precision}: bytes per cell", each, at_most=allowance * bound)


def size(machine: Machine) -> Iterator[Figure]:
    small = machine.rate("cavity.lua", "n=216 steps=40 precision=single")
    large = machine.rate("cavity.lua", "n=465 steps=6 precision=single")
    before, rate, after = small(), large(), small()
    yield Figure("100 million cells over 10 million", 2 * rate / (before + after), at_least=0.85)


def vectors(machine: Machine) -> Iterator[Figure]:
    if machine.whorl("cavity.lua", "n=16")["isa"] != "avx512":
        print("vectors: skipped, as this processor has no AVX-512")
        return
    widest, avx2 = machine.rate("cavity.lua", ""), machine.rate("cavity.lua", "", isa="avx2")
    yield Figure("AVX2 over AVX-512", machine.ratio(avx2, widest), at_least=0.8)


def heat(machine: Machine) -> Iterator[Figure]:
    plain, heated = machine.rate("cavity.lua", ""), machine.rate("cavity.lua", "heat=true")
    traffic = (19 + 7) / 19
    yield Figure("D3Q19: time with heat", machine.ratio(plain, heated), at_most=1.2 * traffic)


def ranks(machine: Machine) -> Iterator[Figure]:
    for mesh, case, words in (
        ("uniform", "cavity.lua", ""),
        ("refined", "refined.lua", MESHES[3][1]),
    ):
        ratio = machine.ratio(machine.rate(case, words, ranks=2), machine.rate(case, words))
        yield Figure(f"{mesh} 3D: two ranks over two threads", ratio, at_least=0.9)
