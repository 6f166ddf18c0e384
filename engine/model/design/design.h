/* A design: a technology, a library, and what a DEF file makes of them. Without a DEF it is just
 * the library. Lengths are in the technology's units.
 *
 * Any thread may read a design. Only one that nobody else reads may be changed in place. */
#pragma once

#include "base/box-index.h"
#include "model/design/library.h"
#include "model/design/wiring.h"
#include "model/problem.h"

/* A stretch of the DEF's text, in bytes. */
typedef struct
{
  gsize start, end;
} GrlSpan;

typedef struct
{
  GrlBox bounds; /* of its outline and its shapes; empty while it is not placed */
  const char *name;
  const GrlMacro *macro; /* NULL if no LEF file has it */
  GrlPoint at, first_at; /* now, and in the file */
  GrlOrient orient;
  gboolean placed, locked, moved;
  int first_pin;     /* where its pins start in the design's `pin_nets` */
  GrlSpan placement; /* "( x y ) orient" */
} GrlComponent;

typedef struct
{
  const char *name;
  int net;
  GArray *shapes;
} GrlIoPin;

typedef struct
{
  int component; /* GRL_NONE for an IO pin */
  int pin;       /* of the component's macro, or among the IO pins */
} GrlPinRef;

typedef struct
{
  const char *name;
  gboolean regular, special; /* the sections that list it; neither for supply pins left open */
  gboolean changed;          /* its wiring is no longer the file's */
  const GrlNonDefaultRule *rule;
  GArray *terminals; /* of GrlPinRef */
  GArray *wiring;    /* of GrlSegment */
  GArray *guides;    /* of GrlShape, or NULL */
  GArray *routes;    /* of GrlSpan: its ROUTED clauses; or NULL */
  gsize end;         /* just after the last word before its semicolon in NETS */
  gboolean signal;   /* both sections list it, but it is a router's to join */
  gboolean supply;   /* USE POWER or USE GROUND */
} GrlDesignNet;

/* Something that the files hold, or lack, `count` times; first at this place. */
typedef struct
{
  const char *name, *file;
  int line, count;
} GrlRemark;

typedef struct _GrlChanges GrlChanges;
typedef struct _GrlWiringIndex GrlWiringIndex;

typedef struct _GrlDesign
{
  const char *name;
  GrlTech *tech;
  GPtrArray *macros; /* of GrlMacro */
  GPtrArray *rules;  /* of GrlNonDefaultRule */

  const char *def_path; /* NULL without a DEF */
  char *def_text;
  int def_units;
  GrlBox die;
  GArray *components, *io_pins, *nets;
  GArray *pin_nets; /* ints: the net on each pin of each component, or GRL_NONE */
  GArray *loose;    /* of GrlShape: blockages, fill, and what a polygonal die leaves out */
  GArray *markers;  /* of GrlMarker, from the reports that were loaded with it */
  gboolean has_guides;

  GArray *skipped, *missing_cells, *missing_vias; /* of GrlRemark */

  /*< private >*/
  GStringChunk *strings;
  GHashTable *macro_names, *component_names, *io_pin_names, *net_names;
  GArray *flat;           /* the loose shapes, and then those of the IO pins */
  GPtrArray *via_indices; /* by via type: a GrlBoxIndex of a large one's shapes, or NULL */
  GArray *changed_nets;
  GrlBoxIndex *flat_index, *component_index;
  GHashTable *instances;   /* by the address of a macro's name: ints, its components */
  GArray *sources;         /* of GrlSource */
  struct _GrlDesign *base; /* that an edited design borrows all the above from; else NULL */
  GrlChanges *changes;
  GArray *warnings; /* see warnings.h; or NULL */
  GArray *floor;    /* see floor.h */
  GrlWiringIndex *wiring_index;
  GBytes *def_owner; /* that `def_text` is borrowed from; or NULL */
} GrlDesign;

GrlDesign *grl_design_new (int units);
GrlDesign *grl_design_ref (const GrlDesign *self);
void grl_design_unref (GrlDesign *self);

/* A copy of `text` that lives as long as the design. */
const char *grl_design_keep (GrlDesign *self, const char *text);

/* For building one. Each returns the index of what it adds; a net that exists is not added again.
 * Once all is there, grl_design_index makes the design ready to be asked for shapes. */
void grl_design_add_macro (GrlDesign *self, GrlMacro *macro);
int grl_design_add_component (GrlDesign *self, GrlComponent component);
int grl_design_add_io_pin (GrlDesign *self, const char *name);
int grl_design_add_net (GrlDesign *self, const char *name);
void grl_design_connect (GrlDesign *self, int net, GrlPinRef terminal);
void grl_design_index (GrlDesign *self);

/* Changes in place, which the DEF writer follows. The design takes `wiring`. */
void grl_design_set_wiring (GrlDesign *self, int net, GArray *wiring);
void grl_design_restore_wiring (GrlDesign *self, int net, GArray *wiring, gboolean was_changed);
void grl_design_move_component (GrlDesign *self, int component, GrlPoint at, GrlOrient orient);

/* By the exact name: an index or GRL_NONE, a macro or NULL. */
const GrlMacro *grl_design_find_macro (const GrlDesign *self, const char *name);
int grl_design_find_component (const GrlDesign *self, const char *name);
int grl_design_find_io_pin (const GrlDesign *self, const char *name);
int grl_design_find_net (const GrlDesign *self, const char *name);

/* Fails if the DEF names cells or vias that no file defines, and lists them all. */
gboolean grl_design_require_complete (const GrlDesign *self, GError **error);

/* Whether any signal net has wiring. */
gboolean grl_design_is_routed (const GrlDesign *self);

/* Appends the shapes on `planes` that touch `box`. A pin's `owner` and `item` are its GrlPinRef,
 * an obstruction's `owner` is its component, and the `item` of wiring is its segment. Stops early,
 * and returns FALSE, once `shapes` holds more than `most`. */
gboolean grl_design_find_shapes (const GrlDesign *self, GrlBox box, GrlPlaneMask planes, guint most,
                                 GArray *shapes);

/* Replaces the contents of a list of ints with the components whose bounds touch `box`. */
void grl_design_find_components (const GrlDesign *self, GrlBox box, GArray *components);

/* Append the shapes of one pin, and those of all the pins and the wiring of a net. */
void grl_design_add_terminal_shapes (const GrlDesign *self, GrlPinRef terminal, GArray *shapes);
void grl_design_add_net_shapes (const GrlDesign *self, int net, GArray *shapes);

/* Around the pin's shapes; empty if it has none or is not placed. */
GrlBox grl_design_terminal_box (const GrlDesign *self, GrlPinRef terminal);

/* Around the die and everything that is drawn. */
GrlBox grl_design_bounds (const GrlDesign *self);

/* Only for the three functions below. */
GrlComponent *grl_design_edited_component (const GrlDesign *self, int i);
GrlIoPin *grl_design_edited_io_pin (const GrlDesign *self, int i);
GrlDesignNet *grl_design_edited_net (const GrlDesign *self, int i);

static inline GrlComponent *
grl_design_component (const GrlDesign *self, int i)
{
  if (self->base != NULL)
    return grl_design_edited_component (self, i);
  return &g_array_index (self->components, GrlComponent, i);
}

static inline GrlIoPin *
grl_design_io_pin (const GrlDesign *self, int i)
{
  if (self->base != NULL)
    return grl_design_edited_io_pin (self, i);
  return &g_array_index (self->io_pins, GrlIoPin, i);
}

static inline GrlDesignNet *
grl_design_net (const GrlDesign *self, int i)
{
  if (self->base != NULL)
    return grl_design_edited_net (self, i);
  return &g_array_index (self->nets, GrlDesignNet, i);
}

static inline GrlPinRef
grl_design_net_terminal (const GrlDesignNet *net, guint i)
{
  return g_array_index (net->terminals, GrlPinRef, i);
}

/* Whether a router has to join it: it is a signal with two or more pins. */
static inline gboolean
grl_design_net_needs_routing (const GrlDesignNet *net)
{
  return net->regular && (!net->special || net->signal) && net->terminals->len >= 2;
}

static inline int
grl_design_terminal_net (const GrlDesign *self, GrlPinRef terminal)
{
  if (terminal.component == GRL_NONE)
    return grl_design_io_pin (self, terminal.pin)->net;
  return g_array_index (self->pin_nets, int,
                        grl_design_component (self, terminal.component)->first_pin + terminal.pin);
}

static inline GrlBox
grl_component_outline (const GrlComponent *self)
{
  return grl_macro_place (self->macro, grl_macro_outline (self->macro), self->at, self->orient);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlDesign, grl_design_unref)
