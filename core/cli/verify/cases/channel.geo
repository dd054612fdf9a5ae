// The channel of channel.lua: gmsh -2 channel.geo
Point(1) = {0, 0, 0, 1 / 16};
Point(2) = {1 / 3, 0, 0, 1 / 16};
Point(3) = {1 / 3, 1, 0, 1 / 16};
Point(4) = {0, 1, 0, 1 / 16};
Line(1) = {1, 2};
Line(2) = {2, 3};
Line(3) = {3, 4};
Line(4) = {4, 1};
Curve Loop(1) = {1, 2, 3, 4};
Plane Surface(1) = {1};
Periodic Curve{2} = {-4} Translate{1 / 3, 0, 0};
Physical Curve("ymin") = {1};
Physical Curve("xmax") = {2};
Physical Curve("ymax") = {3};
Physical Curve("xmin") = {4};
Physical Surface("fluid") = {1};
