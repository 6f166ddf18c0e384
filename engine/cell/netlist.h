/* The transistors of one standard cell, and the nets between them. */
#pragma once

#include "model/problem.h"

#define GRL_MAX_TRANSISTORS 128
#define GRL_MAX_FINS 1024 /* of one transistor */

/* A cell has one row of transistors of each type, and rows are named by their type. */
typedef enum
{
  GRL_PMOS,
  GRL_NMOS,
  GRL_N_ROWS
} GrlMosType;

typedef enum
{
  GRL_SIGNAL_INNER,
  GRL_SIGNAL_INPUT,
  GRL_SIGNAL_OUTPUT,
  GRL_SIGNAL_POWER,
  GRL_SIGNAL_GROUND
} GrlSignalKind;

/* A net of the netlist. */
typedef struct
{
  char *name;
  GrlSignalKind kind;
  gboolean crosstalk; /* it may not run far beside another such net */
  gboolean inout;     /* an output that is an input too */
} GrlSignal;

typedef struct
{
  char *name;
  GrlMosType type;
  int fins;
  int source, gate, drain;
  gboolean crossover; /* under mixed breaks, one dummy gate may part it from another such */
  int partition;      /* partitions ascend from left to right; 0 if none was given */
} GrlTransistor;

/* Filled in by whoever made it, and never changed once it has been handed on. */
typedef struct
{
  char *name;
  GArray *signals, *transistors;
  char *fault; /* "file:line: cause" if this cell of a library cannot be used, or NULL */
  char *note;  /* what the reader had to change or leave out, translated; or NULL */
} GrlNetlist;

GrlNetlist *grl_netlist_new (const char *name);
GrlNetlist *grl_netlist_ref (const GrlNetlist *self);
void grl_netlist_unref (GrlNetlist *self);

/* Each gives an index or GRL_NONE. As in SPICE, case does not matter. */
int grl_netlist_find_signal (const GrlNetlist *self, const char *name);
int grl_netlist_find_transistor (const GrlNetlist *self, const char *name);

/* The signal of this name, which is added as an inner one if it is new. */
int grl_netlist_name_signal (GrlNetlist *self, const char *name);

/* Copies `name`. Fails if the name is taken, or a limit is passed. */
gboolean grl_netlist_add_transistor (GrlNetlist *self, const char *name, GrlTransistor transistor,
                                     GError **error);

/* Numbers the stages from 0: sets of transistors that are joined through sources and drains, other
 * than by a supply. Gives the stage of each transistor. */
int *grl_netlist_find_stages (const GrlNetlist *self, int *n_stages);

/* Marks as crossover devices the transistors of every stage on a feedback loop: those of a latch.
 */
void grl_netlist_mark_crossovers (GrlNetlist *self);

/* A copy in which each transistor that would fold into more fingers than `max_fins` makes
 * necessary, such as 5 fins into 5 × 1, is two in parallel that do not: NAME_a of 3, NAME_b of 2.
 */
GrlNetlist *grl_netlist_refold (const GrlNetlist *self, int max_fins);

/* The cell of `library`, an array of GrlNetlist, that has this name, or else the only one whose
 * name is this followed by "_" and a suffix. */
const GrlNetlist *grl_library_find (const GPtrArray *library, const char *name, GError **error);

static inline int
grl_netlist_n_signals (const GrlNetlist *self)
{
  return (int) self->signals->len;
}

static inline GrlSignal *
grl_netlist_signal (const GrlNetlist *self, int i)
{
  return &g_array_index (self->signals, GrlSignal, i);
}

static inline int
grl_netlist_n_transistors (const GrlNetlist *self)
{
  return (int) self->transistors->len;
}

static inline GrlTransistor *
grl_netlist_transistor (const GrlNetlist *self, int i)
{
  return &g_array_index (self->transistors, GrlTransistor, i);
}

static inline gboolean
grl_signal_is_supply (const GrlSignal *self)
{
  return self->kind == GRL_SIGNAL_POWER || self->kind == GRL_SIGNAL_GROUND;
}

static inline gboolean
grl_signal_is_pin (const GrlSignal *self)
{
  return self->kind == GRL_SIGNAL_INPUT || self->kind == GRL_SIGNAL_OUTPUT;
}

static inline gboolean
grl_transistor_is_on (const GrlTransistor *self, int signal)
{
  return self->source == signal || self->gate == signal || self->drain == signal;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlNetlist, grl_netlist_unref)
