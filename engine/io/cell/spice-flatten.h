/* A subcircuit with its calls expanded and its parameters worked out. */
#pragma once

#include "cell/netlist.h"
#include "io/cell/spice-source.h"

typedef enum
{
  GRL_SPICE_DRAIN,
  GRL_SPICE_GATE,
  GRL_SPICE_SOURCE,
  GRL_SPICE_BULK,
  GRL_N_SPICE_TERMINALS
} GrlSpiceTerminal;

typedef struct
{
  const GrlSpiceStatement *statement;
  char *name;
  GrlMosType type;
  int nets[GRL_N_SPICE_TERMINALS]; /* the bulk may be GRL_NONE */
  double nfin;                     /* of a finger, or 0 */
  double width, length;            /* in metres, or 0; the width is that of all fingers */
  double fingers, copies;
  gboolean is_guessed; /* a call of something undefined, whose first letter gave the type */
} GrlSpiceDevice;

/* Borrows the subcircuit. */
typedef struct
{
  const GrlSubcircuit *subcircuit;
  GPtrArray *nets; /* their names, the ports first */
  int n_ports;
  GArray *joins; /* of int: pairs of nets that are one */
  GArray *devices;
  int n_capacitors;    /* which are left out */
  const char *respelt; /* a net's name where it is written in other letters than before, or NULL */
  const GrlSpiceStatement
      *foreign;  /* a .CONNECT outside it that names two of its own nets, or NULL */
  GError *fault; /* why it is not complete, or NULL */
} GrlFlatCell;

/* `n_steps` counts the work for a whole file, which has a limit. */
GrlFlatCell *grl_spice_flatten (const GrlSpiceSource *source, const GrlSubcircuit *subcircuit,
                                gint64 *n_steps);
void grl_flat_cell_free (GrlFlatCell *self);
