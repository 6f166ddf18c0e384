/* The rules of real technologies, under their LEF names. They speak of rectangles, not of parts, so
 * they have no patterns here: model/technology's rules.h holds their details. */
#include "rules/rules.h"

#include <glib/gi18n-lib.h>

#define MAX_MICRONS 100

#define LEF_RULE(id, lef_name, rule_subject, value_kind, rule_title, rule_help)                    \
  [id - GRL_FIRST_LEF_RULE] = {                                                                    \
    .name = lef_name,                                                                              \
    .title = rule_title,                                                                           \
    .help = rule_help,                                                                             \
    .subject = GRL_SUBJECT_##rule_subject,                                                         \
    .kind = GRL_VALUE_##value_kind,                                                                \
    .max = GRL_VALUE_##value_kind == GRL_VALUE_SWITCH ? 1 : MAX_MICRONS,                           \
    .physical = TRUE,                                                                              \
  }

/* clang-format off */
const GrlRule grl_lef_rules[] = {
  LEF_RULE (GRL_RULE_SPACING, "SPACING", LINE_ENDS, REAL, N_("Metal spacing"),
            N_("Shapes on one layer are at least this many microns apart.")),
  LEF_RULE (GRL_RULE_SPACING_RANGE, "RANGE", LINE_ENDS, REAL, N_("Spacing by width"),
            N_("Shapes whose width lies in a given range keep this many microns from others.")),
  LEF_RULE (GRL_RULE_SPACING_TABLE, "SPACINGTABLE", LINE_ENDS, REAL, N_("Wide-metal spacing"),
            N_("Wide shapes that run side by side keep further apart, up to this many microns.")),
  LEF_RULE (GRL_RULE_END_OF_LINE, "ENDOFLINE", LINE_ENDS, REAL, N_("End-of-line spacing"),
            N_("The end of a narrow line keeps this many microns from the metal that it faces.")),
  LEF_RULE (GRL_RULE_END_KEEPOUT, "EOLKEEPOUT", LINE_ENDS, REAL, N_("End-of-line keep-out"),
            N_("No other metal, or no corner of it, is within this many microns of a line end.")),
  LEF_RULE (GRL_RULE_CORNER_SPACING, "CORNERSPACING", LINE_ENDS, REAL, N_("Corner spacing"),
            N_("Corners that face each other are this many microns apart along one axis.")),
  LEF_RULE (GRL_RULE_MIN_WIDTH, "MINWIDTH", LINE_ENDS, REAL, N_("Minimum width"),
            N_("Metal is nowhere narrower than this many microns.")),
  LEF_RULE (GRL_RULE_AREA, "AREA", LINE_ENDS, REAL, N_("Minimum area"),
            N_("Each piece of metal covers at least this many square microns.")),
  LEF_RULE (GRL_RULE_MIN_STEP, "MINSTEP", LINE_ENDS, REAL, N_("Minimum step"),
            N_("An outline has no steps with edges shorter than this many microns.")),
  LEF_RULE (GRL_RULE_RECT_ONLY, "RECTONLY", LINE_ENDS, SWITCH, N_("Rectangles only"),
            N_("Each piece of metal is a plain rectangle.")),
  LEF_RULE (GRL_RULE_RIGHT_WAY, "RIGHTWAYONGRIDONLY", LINE_ENDS, SWITCH, N_("Right way, on track"),
            N_("Wires run in their layer’s direction, and on its tracks.")),
  LEF_RULE (GRL_RULE_WIDE_OBSTRUCTIONS, "USEMINSPACING_OFF", LINE_ENDS, SWITCH, N_("Wide obstructions"),
            N_("Obstructions ask for the spacing of their full width, not that of a thin wire.")),
  LEF_RULE (GRL_RULE_NON_DEFAULT, "NONDEFAULTRULE", LINE_ENDS, SWITCH, N_("Non-default spacing"),
            N_("Nets with a non-default rule keep the spacing that it gives.")),
  LEF_RULE (GRL_RULE_CUT_SPACING, "CUTSPACING", VIAS, REAL, N_("Cut spacing"),
            N_("Cuts between the same two layers are at least this many microns apart.")),
  LEF_RULE (GRL_RULE_ENCLOSURE, "ENCLOSURE", VIAS, REAL, N_("Cut enclosure"),
            N_("Metal reaches past a cut on both its layers, by up to this many microns.")),
};
/* clang-format on */
