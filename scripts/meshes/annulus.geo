// The gap between radii 0.5 and 1, evenly meshed.   gmsh -2 annulus.geo
DefineConstant[ h = 0.08 ];
Include "circle.geo";

x = 0; y = 0; size = h;
first = 10; radius = 0.5; Call Ring;
first = 20; radius = 1; Call Ring;
Plane Surface(1) = {20, 10};

Physical Curve("inner") = {10:13};
Physical Curve("outer") = {20:23};
Physical Surface("fluid") = {1};
