std = "lua54"
max_line_length = 100
exclude_files = { "build*/", "out/" }

-- The statements and shapes of a case, so that a misspelt one shows before a run.
read_globals = {
  "param", "domain", "fluid", "heat", "time", "lattice", "collision", "streaming", "boundary",
  "initial", "refine", "measure", "average", "output",
  "circle", "sphere", "box", "cylinder", "polygon", "stl", "level_set", "union", "difference",
  "outside", "output_path",
}

-- A field names all of x, y and z to reach the ones that it needs.
unused_args = false
