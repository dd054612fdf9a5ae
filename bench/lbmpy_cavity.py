"""The cavity in lbmpy, at its best settings. Prints one rate in MLUPS for each line that it reads.

usage: lbmpy_cavity.py LATTICE COLLISION PRECISION N STEPS THREADS
"""

import sys
import time
from typing import Any

import pystencils as ps
from lbmpy import LBMConfig, LBMOptimisation, LBStencil, Method, Stencil, create_lb_function
from lbmpy.advanced_streaming import Timestep
from lbmpy.boundaries import UBB, LatticeBoltzmannBoundaryHandling, NoSlip
from pystencils.backends.simd_instruction_sets import get_supported_instruction_sets
from pystencils.slicing import slice_from_direction

METHODS = {"bgk": Method.SRT, "mrt": Method.MRT, "cumulant": Method.CUMULANT}


def main(lattice: str, collision: str, precision: str, n: int, steps: int, threads: int) -> None:
    stencil = LBStencil(Stencil[lattice])
    real = "float32" if precision == "single" else "float64"
    data = ps.create_data_handling((n,) * stencil.D, default_layout="fzyx")
    field = data.add_array("pdfs", values_per_cell=stencil.Q, dtype=real, alignment=64)
    data.fill("pdfs", 0.0, ghost_layers=True)
    vectors = {
        "instruction_set": get_supported_instruction_sets()[-1],
        "assume_inner_stride_one": True,
        "assume_aligned": True,
        "assume_sufficient_line_padding": True,
    }
    kernels: dict[Any, Any] = {}
    for parity in (Timestep.EVEN, Timestep.ODD):
        kernels[parity] = create_lb_function(
            lbm_config=LBMConfig(
                stencil=stencil,
                method=METHODS[collision],
                relaxation_rate=1.5,
                compressible=collision == "cumulant",
                streaming_pattern="aa",
                timestep=parity,
            ),
            lbm_optimisation=LBMOptimisation(symbolic_field=field, cse_global=True),
            config=ps.CreateKernelConfig(
                cpu_openmp=threads,
                cpu_vectorize_info=vectors,
                data_type=real,
                default_number_float=real,
            ),
        )
    walls = LatticeBoltzmannBoundaryHandling(
        kernels[Timestep.EVEN].method, data, "pdfs", streaming_pattern="aa", openmp=threads
    )
    for side in "WESBT"[: 2 * stencil.D - 1]:
        walls.set_boundary(NoSlip(), slice_from_direction(side, stencil.D))
    lid = UBB((0.05, 0, 0)[: stencil.D], data_type=real)
    walls.set_boundary(lid, slice_from_direction("N", stencil.D))

    def rate(count: int) -> float:
        start = time.perf_counter()
        for _ in range(count // 2):
            for parity, kernel in kernels.items():
                kernel(pdfs=data.cpu_arrays["pdfs"])
                walls(prev_timestep=parity)
        return float(n**stencil.D * count / (time.perf_counter() - start) / 1e6)

    rate(2)  # compiles the walls
    print("ready", flush=True)
    for _ in sys.stdin:
        print(rate(steps), flush=True)


if __name__ == "__main__":
    lattice, collision, precision, n, steps, threads = sys.argv[1:]
    main(lattice, collision, precision, int(n), int(steps), int(threads))
