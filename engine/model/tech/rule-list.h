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
  RULE (ENCLOSURE, enclosure) VALUES (GrlLongEnclosureRule, GrlEnclosureRule rule; int length;) \
  RULE (MIN_ENCLOSED_AREA, min_enclosed_area) VALUES (GrlHoleRule, gint64 area; int width;) \
  RULE (ON_GRID, on_grid) VALUES (GrlOnGridRule, int step; gboolean holds;) \
  RULE (ON_TRACK, on_track) VALUES (GrlOnTrackRule, int on;) \
  /* the end of the list */
/* clang-format on */

/* For the kind of row that a user of the list has no need of. */
#define GRL_SKIP_ROW(...)
