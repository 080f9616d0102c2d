// EdgeWave's case, in millimetres. X runs from the connector's wall to the back. wiring.md says what goes where.
part = "all"; // [all, base, lid, guard]

/* [Parts] */
amplifier = [102, 54, 20];
feather = [53, 23, 8];
cell = [62, 51, 8];
sounder_diameter = 30;
sounder_height = 5;
deck_thickness = 1.6;

/* [Openings] */
d_sub = [27.5, 11];
d_sub_flange = [40, 13];
d_sub_screw_spacing = 33.3;
// Of a USB-C plug with its moulding.
usb = [13, 7];
button_diameter = 7;
switch_slot = [9, 4];

/* [Case] */
inside = [136, 60, 36];
wall = 3;
ledge = 2;
// Behind the connector, for its solder cups and the input protection.
connector_bay = 26;
post = 6;

$fn = 32;
gap = 0.01;
screw = 3.2;
pilot = 2.5;
corner = 2;
deck_top = amplifier[2] + 2 + deck_thickness;

// On the front wall, as [y, z].
d_sub_at = [inside[1] / 2, 11];
usb_at = [post + feather[1] / 2, deck_top + 4];

guard_overlap = 3;
guard_from = [min(d_sub_at[0] - d_sub_flange[0] / 2, usb_at[0] - usb[0] / 2) - guard_overlap, d_sub_at[1] - d_sub_flange[1] / 2 - guard_overlap];
guard_size = [52, 34];

sounder_at = [post + 1 + sounder_diameter / 2, inside[1] - 1 - sounder_diameter / 2];
button_at = [feather[0] - 4, inside[1] - 14];
cell_from = feather[0] + 10;
posts = [for (x = [post / 2, inside[0] - post / 2], y = [post / 2, inside[1] - post / 2]) [x, y]];

assert(connector_bay + amplifier[0] <= inside[0] - post && amplifier[1] <= inside[1] - 2 * ledge, "The amplifier does not fit.");
assert(cell_from + cell[0] <= inside[0] - post && cell[1] <= inside[1], "The cell does not fit.");
assert(deck_top + max(feather[2], cell[2], sounder_height) + 2 <= inside[2], "The lid would press on the cell or the Feather.");
assert(sounder_at[1] - sounder_diameter / 2 >= usb_at[0] + feather[1] / 2 || deck_top + feather[2] + sounder_height <= inside[2], "The sounder meets the Feather.");
assert(d_sub_at[1] + d_sub_flange[1] / 2 < usb_at[1] - usb[1] / 2, "The two connectors meet.");
for (axis = [0, 1])
    assert(guard_from[axis] + guard_overlap <= usb_at[axis] - usb[axis] / 2 && usb_at[axis] + usb[axis] / 2 + guard_overlap <= guard_from[axis] + guard_size[axis],
        "The guard does not cover the USB opening.");

module outline() offset(r = corner) offset(delta = wall - corner) square([inside[0], inside[1]]);

module d_sub_opening() translate(d_sub_at) {
    square(d_sub, center = true);
    for (side = [-1, 1]) translate([side * d_sub_screw_spacing / 2, 0]) circle(d = screw);
}

module through_front_wall() translate([-wall - gap, 0, 0]) rotate([90, 0, 90]) linear_extrude(wall + 2 * gap) children();

module base() difference() {
    union() {
        difference() {
            translate([0, 0, -wall]) linear_extrude(inside[2] + wall) outline();
            cube(inside + [0, 0, gap]);
        }
        for (y = [-gap, inside[1] - ledge + gap]) translate([0, y, -gap]) cube([inside[0], ledge, deck_top - deck_thickness]);
        for (at = posts) translate([at[0], at[1], inside[2] / 2 - gap]) cube([post + gap, post + gap, inside[2]], center = true);
    }
    for (at = posts) translate([at[0], at[1], inside[2] - 12]) cylinder(d = pilot, h = 13);
    through_front_wall() {
        d_sub_opening();
        translate(usb_at) square(usb, center = true);
    }
    translate([feather[0], -wall / 2, deck_top + 4]) cube([switch_slot[0], wall + 1, switch_slot[1]], center = true);
}

// The button's top stays below the lid's face, so only a fingertip reaches it.
module lid() linear_extrude(wall) difference() {
    outline();
    for (at = posts) translate(at) circle(d = screw);
    translate(button_at) circle(d = button_diameter + 4);
    translate(sounder_at) {
        circle(d = 4);
        for (angle = [0 : 60 : 300]) rotate(angle) translate([6, 0]) circle(d = 3);
    }
}

module guard() linear_extrude(2) difference() {
    translate(guard_from) offset(r = corner) offset(delta = -corner) square(guard_size);
    d_sub_opening();
}

if (part == "base" || part == "all") translate([0, 0, wall]) base();
if (part == "lid" || part == "all") translate([0, inside[1] + 20, 0]) lid();
if (part == "guard" || part == "all") translate([-70, -20, 0]) guard();
