/* What the files in lef/ share. model/tech/lef-rule.h says what each of them holds. */
#pragma once

#include "rules/end-moves.h"
#include "rules/lef-statement.h"

#include <glib/gi18n-lib.h>

#define GRL_DECLARE_RULE(ID, name) extern const GrlLefRule grl_rule_##name;
GRL_LEF_RULES (GRL_DECLARE_RULE, GRL_SKIP_ROW)

#define GRL_MAX_MICRONS 100
#define GRL_MAX_COUNT GRL_MAX_MICRONS

/* clang-format off */

/* The `rule` of a GrlLefRule. `on` is METAL or CUTS. `value` is REAL for microns or square microns,
 * WHOLE for a count, or SWITCH. */
#define GRL_LEF_RULE(lef_name, on, value, rule_title, rule_help) \
  { .name = lef_name, .title = rule_title, .help = rule_help, .physical = TRUE, \
    .subject = GRL_ON_##on, .kind = GRL_VALUE_##value, \
    .max = GRL_VALUE_##value == GRL_VALUE_SWITCH ? 1 : GRL_MAX_MICRONS }
#define GRL_ON_METAL GRL_SUBJECT_LINE_ENDS
#define GRL_ON_CUTS  GRL_SUBJECT_VIAS

/* Rows for a table of fields. `how` is SCALED if `rule NAME=VALUE` changes the value, or FIXED. */
#define GRL_IS_SCALED TRUE
#define GRL_IS_FIXED  FALSE
#define GRL_LENGTH(Type, name, how) \
  { GRL_FIELD (Type, name, GRL_FIELD_INT), 0, GRL_MAX_COORDINATE, .scaled = GRL_IS_##how }
#define GRL_COUNT(Type, name, how) \
  { GRL_FIELD (Type, name, GRL_FIELD_INT), 0, GRL_MAX_COUNT, .scaled = GRL_IS_##how }
#define GRL_THRESHOLD(Type, name) \
  { GRL_FIELD (Type, name, GRL_FIELD_INT), -GRL_MAX_COORDINATE, GRL_MAX_COORDINATE }
#define GRL_LENGTHS(Type, name, how) \
  { GRL_FIELD (Type, name, GRL_FIELD_INTS), -GRL_MAX_COORDINATE, GRL_MAX_COORDINATE, \
    .scaled = GRL_IS_##how }
#define GRL_AREA(Type, name, how) { GRL_FIELD (Type, name, GRL_FIELD_WIDE), .scaled = GRL_IS_##how }
#define GRL_FLAG(Type, name, how) { GRL_FIELD (Type, name, GRL_FIELD_FLAG), .scaled = GRL_IS_##how }
#define GRL_CHOICE(Type, name, last) { GRL_FIELD (Type, name, GRL_FIELD_INT), 0, last }
#define GRL_PART(Type, name, fields) { GRL_FIELD (Type, name, GRL_FIELD_OBJECT), .members = fields }
#define GRL_LIST(Type, name, count, fields) \
  { GRL_FIELD (Type, name, GRL_FIELD_LIST), .members = fields, \
    .member_size = sizeof (((Type *) 0)->name[0]), .count_offset = offsetof (Type, count) }

/* A whole table of those rows. */
#define GRL_FIELDS(...) ((const GrlField[]){ __VA_ARGS__, { 0 } })

/* clang-format on */
