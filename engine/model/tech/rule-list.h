/* The LEF rules, a row each. Their ids, the rule table, the checker's list and the files that meson
 * builds all come from here. A new row goes at the end, since the ids are released.
 *
 * RULE (ID, some_name) stands for GRL_RULE_ID, for grl_rule_some_name in rules/lef/some-name.c, and
 * for grl_check_some_name in check/lef/rules/some-name.c. It starts a line.
 *
 * VALUES (Type, members) is what one of the rule's statements holds, for those two files to share.
 * The rules without it have released fields in GrlLayerRules. */
#pragma once

/* clang-format off */
#define GRL_LEF_RULES(RULE, VALUES) \
  RULE (SPACING, spacing) VALUES (GrlSameNetRule, int space; gboolean supply_only, alone;) \
  RULE (SPACING_RANGE, spacing_range) \
  RULE (SPACING_TABLE, spacing_table) \
  RULE (END_OF_LINE, end_of_line) \
  RULE (END_KEEPOUT, end_keepout) \
  RULE (CORNER_SPACING, corner_spacing) \
  RULE (MIN_WIDTH, min_width) \
  RULE (AREA, area) VALUES (GrlMinSizeRule, int width, length;) \
  RULE (MIN_STEP, min_step) \
  RULE (RECT_ONLY, rect_only) \
  RULE (RIGHT_WAY, right_way) \
  RULE (WIDE_OBSTRUCTIONS, wide_obstructions) \
  RULE (NON_DEFAULT, non_default) \
  RULE (CUT_SPACING, cut_spacing) \
  RULE (ENCLOSURE, enclosure) VALUES (GrlLongEnclosureRule, GrlEnclosureRule rule; int length; \
    int axes, extra_cut_within;) \
  RULE (MIN_ENCLOSED_AREA, min_enclosed_area) VALUES (GrlHoleRule, gint64 area; int width;) \
  RULE (ON_GRID, on_grid) VALUES (GrlOnGridRule, int step; gboolean holds;) \
  RULE (ON_TRACK, on_track) VALUES (GrlOnTrackRule, int on;) \
  RULE (MINIMUM_CUT, minimum_cut) VALUES (GrlMinimumCutRule, int cuts, width, within; \
    int length, distance; gboolean above, on_same_metal;) \
  RULE (ADJACENT_CUTS, adjacent_cuts) VALUES (GrlAdjacentCutsRule, int space, cuts, within; \
    gboolean centres, within_nets, between_nets, except_supply;) \
  RULE (LARGE_CUT, large_cut) VALUES (GrlLargeCutRule, gint64 area; int space; gboolean centres;) \
  RULE (PARALLEL_CUTS, parallel_cuts) VALUES (GrlParallelCutsRule, int space; gboolean centres;) \
  RULE (CUT_TABLE, cut_table) VALUES (GrlCutTableEntry, int row_width, row_length, row_edges; \
    int col_width, col_length, col_edges; int space, facing_space, run_length; \
    gboolean centres, within_nets;) \
  RULE (ARRAY_SPACING, array_spacing) VALUES (GrlArrayRule, int cuts, cut_space, space, link; \
    int width; gboolean long_arrays;) \
  RULE (END_ENCLOSURE, end_enclosure) VALUES (GrlEndEnclosureRule, int overhang, exactly; \
    int end_width, least_end_width, cut_width, cut_length, edges; gboolean below, above;) \
  RULE (CUT_WIDTH, cut_width) VALUES (GrlCutWidthRule, int width;) \
  RULE (VIA_MAP, via_map) VALUES (GrlViaMapEntry, int below_low, below_high, above_low; \
    int above_high, cut_width, cut_length; gboolean supply_only, holds;) \
  RULE (MAX_WIDTH, max_width) VALUES (GrlMaxWidthRule, int width; gboolean holds;) \
  RULE (WIDTH_TABLE, width_table) VALUES (GrlWidthEntry, int width; gboolean wrong_way, holds;) \
  /* the end of the list */
/* clang-format on */

/* For the kind of row that a user of the list has no need of. */
#define GRL_SKIP_ROW(...)
