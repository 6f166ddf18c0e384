/* What the table knows of a LEF rule. Each is one file in rules/lef/, and no other file but its
 * statement in check/lef/rules/ may name it: the others ask for a trait, or call a member.
 *
 * Every member after `rule` may be left out. A rule that gives the solver nothing is still obeyed,
 * since the router and the formula learn from the checker's violations; the rest is for speed. */
#pragma once

#include "base/field.h"
#include "model/tech/tech-rules.h"

#define GRL_DEFINE_VALUES(Type, ...)                                                               \
  typedef struct                                                                                   \
  {                                                                                                \
    __VA_ARGS__                                                                                    \
  } Type;
GRL_LEF_RULES (GRL_SKIP_ROW, GRL_DEFINE_VALUES)

/* The edges of a cut that a statement is about. A square has only ends. */
enum
{
  GRL_CUT_ENDS = 1,
  GRL_CUT_SIDES = 2,
  GRL_CUT_EDGES = GRL_CUT_ENDS | GRL_CUT_SIDES
};

/* Where the first of an enclosure's two overhangs must lie. */
enum
{
  GRL_ALONG_EITHER,
  GRL_ALONG_THE_CUT,
  GRL_ALONG_X
};

typedef struct _GrlLefStatement GrlLefStatement; /* rules/lef-statement.h */
typedef struct _GrlEndMoves GrlEndMoves;         /* rules/end-moves.h */

typedef enum
{
  GRL_TRAIT_SQUARE_MICRONS,   /* its number is an area */
  GRL_TRAIT_WANTS_MORE_METAL, /* a piece breaks it by being small, and is no worse for growing */
  GRL_TRAIT_OF_LINE_ENDS,     /* a line end can break it, or meet it, by moving along its track */
  GRL_TRAIT_BINDS_TO_TRACKS,
  GRL_TRAIT_OF_ROUTER, /* a router's habit, which any technology can be given */

  /* These follow from the rule's subject and members. */
  GRL_TRAIT_OF_METAL,
  GRL_TRAIT_OF_CUTS,
  GRL_TRAIT_REACHES,
  GRL_TRAIT_LIMITS,
  GRL_TRAIT_SPACES,
  GRL_TRAIT_CLASHES,
  GRL_TRAIT_BANS,
  GRL_TRAIT_BANS_PARTS,
  GRL_TRAIT_ADVISES,
  GRL_N_TRAITS
} GrlTrait;

#define GRL_TRAIT(name) (1U << GRL_TRAIT_##name)

/* A layer's rules in round terms, for choosing where to search. They prove nothing. */
typedef struct
{
  int spacing;                /* between thin wires */
  int cut_spacing, cut_pitch; /* of the cut above */
  gint64 area;
  gboolean on_tracks_only, wide_obstructions;
  int least_width;                    /* no metal is narrower; proofs do rest on this one */
  int step;                           /* of the manufacturing grid; or 0 */
  int wrong_way_width;                /* the least of wires against the direction; or 0 */
  int wide_metal, cuts_on_wide_metal; /* on metal wider than that, a via may need this many */
} GrlLimits;

/* Two line ends, `aside` apart across the tracks. Their gap along the tracks lies between `least`
 * and `most`, as they end in pads or in bare wire. */
typedef struct
{
  gboolean facing;
  int aside, least, most;
} GrlEndPair;

/* A statement that starts with `keyword`, plain or in a LEF58 property. It is offered, without the
 * keyword, to each rule that has it and whose subject is that kind of layer, until one returns TRUE
 * with no word left. If none does, it is listed as not modelled. So `read` keeps nothing of a
 * statement with conditions that it does not know: to apply it without them forbids what is legal.
 */
typedef struct
{
  const char *keyword;
  gboolean (*read) (GrlLefStatement *statement);
  gboolean in_library; /* it stands outside the layers, and is read once for each of them */
  gboolean in_metal;   /* of a rule about cuts: it stands in the routing layer below or above */
} GrlLefSyntax;

#define GRL_MAX_KEYWORDS 4

typedef struct
{
  GrlRule rule; /* its name, and its words for users */
  guint traits; /* GRL_TRAIT (…) | … */

  /* What its violations measure, for explanations: N_ ("the width"). Without it, that is a distance
   * between two shapes, or an area, a count or a size. */
  const char *quantity;

  GrlLefSyntax syntax[GRL_MAX_KEYWORDS];

  /* At the end of a routing layer whose wires are `width` wide; for a rule about cuts, on the cuts
   * both below and above that, and with a `width` of 0 at the end of their own layer. */
  void (*finish) (GrlLayerRules *rules, int width);

  /* Its values: the fields of the VALUES in its row, their size, and its released fields of
   * GrlLayerRules. The rule's number is the largest that is `scaled`; at 0 the rule is off. */
  const GrlField *fields;
  gsize size;
  const GrlField *layer_fields;

  /* When its number has been set above the technology's. */
  void (*raised) (GrlLayerRules *rules);

  /* How far apart the shapes that it relates can be, if none is wider than `width`; and how much
   * further the checker must see to judge them. */
  int (*reach) (const GrlLayerRules *rules, int width);
  int (*sight) (const GrlLayerRules *rules);

  void (*limit) (const GrlLayerRules *rules, GrlLimits *limits);

  /* What it asks between shapes of these widths that run side by side for `run_length`. */
  int (*spacing) (const GrlLayerRules *rules, int width_a, int width_b, int run_length);

  /* What it forbids, whatever further metal is drawn. Proofs rest on these three. `clashes` is
   * about routed metal of two nets, or any two routed cuts; `bans` about routed metal or a cut near
   * a fixed shape of another net; and `bans_part` about a part alone. The boxes do not touch,
   * unless they are routed cuts. */
  gboolean (*clashes) (const GrlTechRules *tech_rules, int layer, GrlBox a, GrlBox b);
  gboolean (*bans) (const GrlTechRules *tech_rules, const GrlShape *fixed, GrlBox box);
  gboolean (*bans_part) (const GrlGrid *grid, GrlPart part);

  /* What every shape of another net keeps from a fixed one, in all directions, however small it is
   * and whatever further metal is drawn. The fixed one counts as at least `width` wide. Proofs for
   * any router rest on this. */
  int (*clearance) (const GrlLayerRules *rules, const GrlShape *fixed, int width);

  /* Advice for the router. */
  gboolean (*ends_may_clash) (const GrlLayerRules *rules, GrlEndPair pair);

  /* The ways in which line ends off the grid could end a violation. Without it, they are all that
   * could break the violation's promise. */
  void (*move_ends) (GrlEndMoves *moves);
} GrlLefRule;

extern const GrlLefRule *const grl_lef_rules[];

static inline const GrlLefRule *
grl_lef_rule_get (GrlRuleId id)
{
  g_assert (id >= GRL_FIRST_LEF_RULE && id < GRL_N_RULES);
  return grl_lef_rules[id - GRL_FIRST_LEF_RULE];
}

GrlRuleMask grl_rules_with (GrlTrait trait);

/* FALSE for GRL_NO_RULE, and for the rules of grid clips. */
static inline gboolean
grl_rule_has (GrlRuleId id, GrlTrait trait)
{
  return (grl_rules_with (trait) & GRL_RULE_BIT (id)) != 0;
}

/* The rules about metal, or those about cuts. */
static inline GrlRuleMask
grl_rules_of_plane (int plane)
{
  return grl_rules_with (GRL_PLANE_IS_CUT (plane) ? GRL_TRAIT_OF_CUTS : GRL_TRAIT_OF_METAL);
}

/* For the condition of a loop: moves the first rule of the set to `id`. */
static inline gboolean
grl_rules_take (GrlRuleMask *rules, GrlRuleId *id)
{
  if (*rules == 0)
    return FALSE;
  *id = (GrlRuleId) __builtin_ctzll (*rules);
  *rules &= *rules - 1;
  return TRUE;
}

/* A rule's statements on a layer, as an array of the VALUES in its row. */
static inline gconstpointer
grl_layer_rules_list (const GrlLayerRules *self, GrlRuleId id, int *n)
{
  *n = self->statements.count[id];
  return self->statements.bytes + self->statements.start[id];
}

/* Appends to that array. FALSE if the layer has no room left. */
gboolean grl_layer_rules_add (GrlLayerRules *self, GrlRuleId id, gconstpointer values);

/* The rule's number, in units or square units. */
gint64 grl_layer_rules_get (const GrlLayerRules *self, GrlRuleId id);

/* The rules of the plane that are there, and not off. */
GrlRuleMask grl_tech_rules_in_force (const GrlTechRules *self, int plane);

/* The largest `sight` on the plane. */
int grl_tech_rules_sight (const GrlTechRules *self, int plane);

GrlLimits grl_tech_rules_limits (const GrlTechRules *self, int layer);

/* What thin wires, or cuts, keep between them. */
int grl_tech_rules_least_spacing (const GrlTechRules *self, int plane);
