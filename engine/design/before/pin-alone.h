/* Each pin of a design alone, among all that no router can move. */
#pragma once

#include "design/before/alarm.h"
#include "design/before/escape.h"

/* What is wrong with one pin. */
typedef struct
{
  GrlPinRef pin;
  GrlAlarmKind kind;
  GrlHolds holds;
  int plane;
  GrlBox box;
  int distance;     /* by which it misses, or 0 */
  int actual;       /* its width, where that is what is wrong; `distance` then has a sign */
  int gap_plane;    /* of a way out that is too narrow for a wire, or 0 */
  GrlRuleId rule;   /* or GRL_NO_RULE */
  GrlShape culprit; /* on plane 0 if there is none */
  gboolean wants_first_layer; /* a wire there, which the router was not said to have, gets out */
  gboolean by_abutment;       /* the short is to its namesake on the next pad, which has no net */
  const GrlNonDefaultRule *net_rule; /* for whose wires no room was found, or NULL */
  gboolean is_turned;                /* it would get out, were its macro not turned by a quarter */
} GrlPinHit;

/* A pin, and what lies around it. */
typedef struct
{
  const GrlDesign *design;
  const GrlRouterTerms *terms;
  GrlPinRef pin;
  int net;
  GArray *own, *near; /* of GrlShape; `near` has the pin's too */
  int low, high;      /* the layers that it has metal on, or 0 */
  GrlEscapeQuery query;
} GrlPinSite;

/* pin-site.c */
void grl_pin_site_init (GrlPinSite *self, const GrlDesign *design, const GrlRouterTerms *terms,
                        GrlPinRef pin);
void grl_pin_site_clear (GrlPinSite *self);

/* Whether a router has to reach the pin. */
gboolean grl_design_pin_needs_access (const GrlDesign *design, GrlPinRef pin);

/* Whether it is an IO pin that lies wholly above the router's layers. Routers stack vias to it. */
gboolean grl_design_pin_needs_a_stack (const GrlDesign *design, GrlPinRef pin);

/* Whether it is a cell in a row, and no macro or pad. */
gboolean grl_component_is_small (const GrlDesign *design, int component);

/* The box whose edge the escapes of a small cell's pins must get to. */
GrlBox grl_component_escape_goal (const GrlDesign *design, int component);

/* The shapes of the pins of a component that a router has to reach, for model/tech/snap.h. */
GArray *grl_component_list_signal_shapes (const GrlDesign *design, int component);

/* The same for all the signal pins of a macro, if it lay so. */
GArray *grl_macro_place_signal_shapes (const GrlMacro *macro, GrlPoint at, GrlOrient orient);

/* Whether it is a part of what a polygonal die leaves out. */
gboolean grl_shape_is_off_die (const GrlDesign *design, const GrlShape *shape);

/* The die; or of a polygonal one, the rectangle that is nearest to the box. */
GrlBox grl_design_find_die_near (const GrlDesign *design, GrlBox box);

/* Whether it is wiring that a router may move: neither special, nor FIXED, nor COVER. */
gboolean grl_shape_is_movable (const GrlDesign *design, const GrlShape *shape);

/* Whether it is wiring, movable or not, and no power or fill. */
gboolean grl_shape_is_signal_wiring (const GrlDesign *design, const GrlShape *shape);

/* Drops, from number `first` on, the wiring that a router may move. */
void grl_design_drop_movable_shapes (const GrlDesign *design, GArray *shapes, guint first);

/* Appends the shapes in `box`, up to the layer `top`, less the wiring that a router may move. */
void grl_design_find_fixed_shapes (const GrlDesign *design, GrlBox box, int top, GArray *shapes);

/* A key that is the same wherever the same shapes, tracks up to `top` and die lie in a box. A
 * shape's `net` and `item` count, so the caller renumbers those. Spoils `shapes`. */
GBytes *grl_describe_surroundings (const GrlDesign *design, GArray *shapes, GrlBox box, int top);

/* pin-causes.c. The first finds what needs no search, and returns FALSE if there is no need to look
 * further. The second names the cause of a pin that the solver has refuted. Either leaves the kind
 * at GRL_N_ALARMS if nothing is wrong. */
gboolean grl_pin_site_look (const GrlPinSite *self, GrlPinHit *hit);
void grl_pin_site_blame (const GrlPinSite *self, GrlPinHit *hit);

/* For a pin on which the solver has given up. */
void grl_pin_site_leave_undecided (const GrlPinSite *self, GrlPinHit *hit);

/* For a pin that has a way out, but none that was found under its net's non-default rule. */
void grl_pin_site_blame_rule (const GrlPinSite *self, GrlPinHit *hit);

gboolean grl_pin_is_off_grid (const GrlRouterTerms *terms, const GArray *shapes, GrlPinHit *hit);

/* Whether two shapes are of one thing in a designer's eyes, such as one net's power. */
gboolean grl_culprits_are_one (const GrlShape *a, const GrlShape *b);

/* pin-solver.c. A solver for the pins of one kind of cell. It remembers its answers by
 * surroundings, and soon stops trying if they are too hard for it. */
typedef struct _GrlPinSolver GrlPinSolver;

GrlPinSolver *grl_pin_solver_new (void);
void grl_pin_solver_free (GrlPinSolver *self);
GrlVerdict grl_pin_site_solve (const GrlPinSite *self, GrlPinSolver *solver, GrlPinHit *hit,
                               const GrlBudget *budget);

/* Whether something is wrong with one pin. Without a solver, one that has no escape is undecided.
 */
gboolean grl_judge_pin_alone (const GrlPinSite *site, GrlPinSolver *solver, GrlPinHit *hit,
                              GrlEscape *escape, const GrlBudget *budget);

/* An array of GrlPinHit, in the same order in every run: one for each pin that has no plain escape,
 * with the kind GRL_N_ALARMS if nothing is wrong with it. */
GArray *grl_design_judge_pins (const GrlDesign *design, const GrlRouterTerms *terms,
                               const GrlBudget *budget);

/* The same from `kept`, the hits that still hold, and a judgement of the pins in `pins`, an array
 * of GrlPinRef. */
GArray *grl_design_rejudge_pins (const GrlDesign *design, const GrlRouterTerms *terms,
                                 const GArray *kept, const GArray *pins, const GrlBudget *budget);

/* How far beyond the bounds of its cell the site of a pin up to layer `high` takes in shapes; and
 * how far the solver does.
 */
int grl_pin_site_reach (const GrlDesign *design, const GrlRouterTerms *terms, gboolean is_small,
                        int high);
int grl_pin_solver_reach (const GrlDesign *design, const GrlRouterTerms *terms);

/* pin-alarms.c. Adds an alarm for each cause among the hits. */
void grl_alarms_add_pins (GPtrArray *alarms, const GrlDesign *design, const GrlRouterTerms *terms,
                          const GArray *hits, const GrlBudget *budget);

/* What is wrong with a pin of that name, as a sentence with the distance. */
char *grl_pin_hit_describe (const GrlPinHit *hit, const GrlRouterTerms *terms, const char *pin);

/* pin-proposals.c. Edits as text that might help, the cheapest for a project first. */
GPtrArray *grl_pin_site_propose_edits (const GrlPinSite *self, const GrlPinHit *hit);

/* For many pins under one blockage, the edit that cuts one hole for them all; else NULL. */
char *grl_propose_one_hole (const GrlDesign *design, const GArray *hits);

/* The edit that lets the router go up to a layer. */
char *grl_edit_for_top_layer (const GrlTech *tech, int top);

/* pin-fixes.c. One edit after which none of the pins has that trouble, or NULL. */
char *grl_find_pin_fix (const GrlDesign *design, const GrlRouterTerms *terms, const GArray *hits,
                        const GrlBudget *budget);

/* Whether each pin of an alarm's places has a way out now. */
gboolean grl_alarm_is_cured (const GrlAlarm *self, const GrlDesign *design);

/* "the blockage on M4 at 0,0,5,5", "VDD on M5", "the M3 obstruction of ram". With `pin`, it is
 * named as a cause that other pins may share: "a blockage on M4". */
char *grl_culprit_name (const GrlDesign *design, const GrlShape *shape, const GrlPinRef *pin);

static inline GrlPinHit *
grl_pin_hits_at (const GArray *hits, guint i)
{
  return &g_array_index (hits, GrlPinHit, i);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlPinSolver, grl_pin_solver_free)
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (GrlPinSite, grl_pin_site_clear)
