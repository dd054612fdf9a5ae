#include "case/vocabulary.h"

const wh_default_plugins wh_defaults = {
    .collision = "mrt", .streaming = "compact", .mesh_streaming = "galerkin"};

// clang-format off
#define NEED(name, type, help) {name, type, help, true}
#define MAY(name, type, help) {name, type, help, false}
#define END {0}

#define LEVEL_KEY MAY("level", "integer", "Refine no further than this; 0 is the coarsest")
#define ON_KEY NEED("on", "whorl.names", "The boundaries")
#define MEASURE_KEYS \
    MAY("name", "string", "In summary.json, and of the CSV file"), \
    MAY("every", "number", "The time between rows of the CSV file"), \
    MAY("from", "number", "When the statistics start")
#define OUTPUT_KEYS \
    MAY("name", "string", "Of the files"), \
    MAY("every", "number", "The time between frames; without it, only the end is written")
#define PLACEMENT_KEYS \
    MAY("scale", "number|number[]", "About the origin"), \
    MAY("translate", "number[]", "After rotating")
// clang-format on

static const wh_key no_keys[] = {END};

static const wh_key domain_keys[] = {
    MAY("size", "number[]", "The edges; their number sets the dimension"),
    MAY("origin", "number[]", "The lowest corner (zeros)"),
    MAY("cell", "number", "The edge of the finest cell"),
    MAY("levels", "integer", "Levels of refinement (1: uniform)"),
    MAY("periodic", "whorl.axis|whorl.axis[]", "The periodic axes"),
    MAY("mesh", "string", "A Gmsh file of triangles, in place of size and cell"),
    END,
};

static const wh_key fluid_keys[] = {
    NEED("viscosity", "number", "Kinematic viscosity"),
    MAY("density", "number", "Density (1)"),
    MAY("acceleration", "whorl.vector_field", "Body force per unit mass"),
    END,
};

static const wh_key heat_keys[] = {
    NEED("diffusivity", "number", "Thermal diffusivity"),
    MAY("capacity", "number", "Specific heat (1)"),
    MAY("lattice", "'D2Q5'|'D2Q4'|'D3Q7'|'D3Q6'", "The heat lattice"),
    MAY("gravity", "number[]", "For buoyancy"),
    MAY("expansion", "number", "Thermal expansion (0)"),
    MAY("reference", "number", "The temperature without buoyancy"),
    END,
};

static const wh_key time_keys[] = {
    MAY("start", "number", "The time of the initial fields (0)"),
    MAY("stop", "number", "End at this time"),
    MAY("steps", "integer", "End after this many finest steps"),
    MAY("steady", "number", "End when the fields change less than this per crossing"),
    MAY("speed", "number", "The largest expected speed"),
    MAY("mach", "number", "That speed over the lattice's speed of sound (0.1)"),
    MAY("tau", "number", "The finest level's relaxation time"),
    MAY("step", "number", "The finest time step"),
    END,
};

static const wh_key lattice_keys[] = {
    MAY("equilibrium", "'incompressible'|'compressible'|'guo'", "The equilibrium"),
    MAY("precision", "'double'|'single'", "Of the populations"),
    MAY("block", "integer", "Cells per block edge"),
    END,
};

static const wh_key collision_keys[] = {
    MAY("smagorinsky", "number", "Smagorinsky's constant (0)"),
    END,
};

static const wh_key boundary_keys[] = {
    NEED("on", "whorl.place|whorl.place[]", "Sides, a mesh's boundary names, or shapes"),
    MAY("name", "string", "For measures, outputs and refinement"),
    MAY("velocity", "whorl.vector_field", "Of the wall or inflow"),
    MAY("pressure", "whorl.field", "Gauge pressure"),
    MAY("temperature", "whorl.field", "Of the wall or inflow"),
    MAY("heat_flux", "whorl.field", "Into the fluid"),
    MAY("angular_velocity", "number|number[]", "Radians per unit time, counter-clockwise"),
    MAY("center", "number[]", "Of the turning (the centroid)"),
    MAY("displacement", "fun(t: number): any", "How far the body has travelled"),
    END,
};

static const wh_key initial_keys[] = {
    MAY("velocity", "whorl.vector_field", "Velocity (zero)"),
    MAY("pressure", "whorl.field", "Pressure (the outlet's)"),
    MAY("temperature", "whorl.field", "Temperature (the reference)"),
    END,
};

static const wh_key fixed_refine_keys[] = {
    MAY("inside", "whorl.shape", "Refine the blocks that overlap this shape"),
    MAY("near", "whorl.names", "Refine near these boundaries"),
    MAY("distance", "number", "How near"),
    LEVEL_KEY,
    END,
};

static const wh_key adaptive_refine_keys[] = {
    NEED("above", "number", "Refine where the indicator exceeds this"),
    MAY("below", "number", "Coarsen where it stays under this (half of above)"),
    MAY("every", "number", "The time between regrids"),
    LEVEL_KEY,
    END,
};

static const wh_key force_keys[] = {
    ON_KEY,
    MAY("speed", "number", "For the coefficients"),
    MAY("area", "number", "For the coefficients; a length in 2D"),
    MAY("length", "number", "For the Strouhal number"),
    MAY("center", "number[]", "Of the torque"),
    MEASURE_KEYS,
    END,
};

static const wh_key heat_flow_keys[] = {
    ON_KEY,
    MAY("length", "number", "For the Nusselt number"),
    MAY("difference", "number", "Of temperature, for the Nusselt number"),
    MEASURE_KEYS,
    END,
};

static const wh_key probe_keys[] = {
    NEED("at", "number[]", "The point"),
    MEASURE_KEYS,
    END,
};

static const wh_key line_keys[] = {
    NEED("start", "number[]", "One end"),
    NEED("finish", "number[]", "The other end"),
    MAY("points", "integer", "Including both ends (101)"),
    MEASURE_KEYS,
    END,
};

static const wh_key scripted_keys[] = {
    MEASURE_KEYS,
    END,
};

static const wh_key picture_keys[] = {
    MAY("field", "whorl.quantity", "What to draw (speed)"),
    MAY("range", "number[]", "The ends of the colour bar"),
    MAY("blocks", "boolean", "Outline the blocks"),
    MAY("slice", "whorl.axis|number|table", "In 3D, as in { z = 0.5 }"),
    MAY("width", "integer", "In pixels"),
    MAY("window", "table", "The part to draw: { min = corner, max = corner }"),
    OUTPUT_KEYS,
    END,
};

static const wh_key vtk_keys[] = {
    MAY("fields", "whorl.quantity|whorl.quantity[]", "What to write"),
    OUTPUT_KEYS,
    END,
};

static const wh_key surface_keys[] = {
    MAY("on", "whorl.names", "The bodies (all)"),
    OUTPUT_KEYS,
    END,
};

static const wh_key checkpoint_keys[] = {
    MAY("keep", "integer", "How many of the newest to keep (2)"),
    MAY("every", "number", "The time between checkpoints"),
    END,
};

static const wh_key average_keys[] = {
    MAY("from", "number", "When to start (the start)"),
    MAY("every", "number", "The time between samples"),
    END,
};

static const wh_key ball_keys[] = {
    NEED("center", "number[]", "The centre"),
    NEED("radius", "number", "The radius"),
    END,
};

static const wh_key box_keys[] = {
    NEED("min", "number[]", "The lowest corner"),
    NEED("max", "number[]", "The highest corner"),
    END,
};

static const wh_key cylinder_keys[] = {
    NEED("from", "number[]", "One end of the axis"),
    NEED("to", "number[]", "The other end"),
    NEED("radius", "number", "The radius"),
    END,
};

static const wh_key polygon_keys[] = {
    MAY("points", "number[][]", "The corners"),
    MAY("file", "string", "A file of coordinates, such as an airfoil"),
    MAY("rotate", "number", "Degrees, counter-clockwise, after scaling"),
    PLACEMENT_KEYS,
    END,
};

static const wh_key stl_keys[] = {
    NEED("file", "string", "An ASCII or binary STL file"),
    MAY("rotate", "table", "{ axis, degrees }, after scaling"),
    PLACEMENT_KEYS,
    END,
};

#define PLAIN .items = WH_ITEMS_NONE
#define KIND(name) .items = WH_ITEMS_KIND, .kind = (name), .repeats = true
#define PLUGIN(of_role) .items = WH_ITEMS_PLUGIN, .role = (of_role)
#define SHAPE .is_shape = true

const wh_form wh_forms[] = {
    {"domain", "A box of blocks, or a mesh of triangles.", domain_keys, PLAIN},
    {"fluid", "The fluid, in your own units.", fluid_keys, PLAIN},
    {"heat", "Turns temperature on.", heat_keys, PLAIN},
    {"time", "When the run ends, and how long a step is.", time_keys, PLAIN},
    {"lattice", "The velocity set and its storage.", lattice_keys, .items = WH_ITEMS_LATTICE},
    {"collision", "The collision scheme.", collision_keys, PLUGIN(WH_ROLE_COLLISION)},
    {"streaming", "How levels are joined.", no_keys, PLUGIN(WH_ROLE_STREAMING)},
    {"boundary", "A wall, inlet or outlet.", boundary_keys, PLUGIN(WH_ROLE_BOUNDARY),
     .repeats = true},
    {"initial", "The fields at the start.", initial_keys, PLAIN},
    {"refine", "Fixed refinement.", fixed_refine_keys, .repeats = true},
    {"refine", "Refinement that follows the flow.", adaptive_refine_keys, PLUGIN(WH_ROLE_INDICATOR),
     .repeats = true},
    {"average", "Keeps time averages of the fields.", average_keys, PLAIN},
    {"measure", "Force and torque on boundaries.", force_keys, KIND("force")},
    {"measure", "Heat flow into the fluid.", heat_flow_keys, KIND("heat")},
    {"measure", "The fields at a point.", probe_keys, KIND("probe")},
    {"measure", "The fields along a line.", line_keys, KIND("line")},
    {"measure", "The numbers that a function returns.", scripted_keys, .items = WH_ITEMS_FUNCTION,
     .repeats = true},
    {"output", "Pictures.", picture_keys, KIND("png")},
    {"output", "An animated PNG.", picture_keys, KIND("animation")},
    {"output", "Fields for ParaView.", vtk_keys, KIND("vtk")},
    {"output", "Pressure and shear on bodies, as VTK.", surface_keys, KIND("surface")},
    {"output", "The state that --restart continues from.", checkpoint_keys, KIND("checkpoint")},
    {"circle", "A disc.", ball_keys, SHAPE},
    {"sphere", "A ball.", ball_keys, SHAPE},
    {"box", "A box along the axes.", box_keys, SHAPE},
    {"cylinder", "A cylinder with flat ends.", cylinder_keys, SHAPE},
    {"polygon", "A polygon; in 3D, endless along z.", polygon_keys, SHAPE},
    {"stl", "The inside of a surface of triangles.", stl_keys, SHAPE},
    {"level_set", "Where a function is negative.", no_keys, SHAPE, .items = WH_ITEMS_FUNCTION},
    {"union", "All of its parts.", no_keys, SHAPE, .items = WH_ITEMS_SHAPES},
    {"difference", "The first part without the others.", no_keys, SHAPE, .items = WH_ITEMS_SHAPES},
    {"outside", "All but its part.", no_keys, SHAPE, .items = WH_ITEMS_SHAPES},
    {0},
};
