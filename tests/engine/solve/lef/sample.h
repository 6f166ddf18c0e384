/* A small random technology and design, as LEF and DEF text, and a window of it.
 *
 * Lengths are in nanometres. The text is a list of items, any of which can be left out, so a sample
 * that breaks a property can be shrunk. */
#pragma once

#include "support/support.h"

enum
{
  STEP = 10, /* the manufacturing grid */
  MOST_LAYERS = 4,
  N_CELLS = 2 /* side by side, over the whole die */
};

typedef enum
{
  IN_HEADER,
  IN_LAYER, /* plus the plane */
  IN_VIAS = IN_LAYER + GRL_METAL_PLANE (MOST_LAYERS) + 1,
  IN_CELL_PINS, /* plus the cell, like the next */
  IN_CELL_OBSTRUCTIONS = IN_CELL_PINS + N_CELLS,
  IN_PINS = IN_CELL_OBSTRUCTIONS + N_CELLS,
  IN_BLOCKAGES,
  IN_SPECIAL_NETS,
  IN_NETS,
  IN_WIRING, /* of the same item's net */
  N_SECTIONS
} Section;

typedef struct
{
  GString *text[N_SECTIONS];
  gboolean breaks_planting; /* it was added without regard to the wiring */
  gboolean essential;       /* others cannot be read without it */
  gboolean left_out;
} Item;

typedef struct
{
  int width, spacing, pitch, offset;
  gboolean lies; /* its tracks are horizontal */
  int n_vias;    /* that lead up, named via<layer>_<index> */
} SampleLayer;

typedef struct
{
  int seed, n_layers;
  SampleLayer layers[MOST_LAYERS + 1];
  int site, side; /* the width of a placement site; the die is a square */
  GPtrArray *items;
  GrlCutoutPlan plan;
  int bottom, top; /* as --layers gives them; or 0 */
} Sample;

/* Which items the text has. */
typedef enum
{
  WITH_WIRING = 1,  /* the planted routing, which the checker has passed */
  WITH_CROWDING = 2 /* further obstacles and nets, which may leave no routing at all */
} SampleForm;

Sample *sample_new (int seed);
void sample_free (Sample *self);

/* The two steps of sample_new. */
void sample_add_tech (Sample *self, GRand *random);
void sample_add_layout (Sample *sample, GRand *random);

Item *sample_add_item (Sample *self);
void item_add (Item *self, int section, const char *format, ...) G_GNUC_PRINTF (3, 4);

char *sample_to_lef (const Sample *self, SampleForm form);
char *sample_to_def (const Sample *self, SampleForm form);
GrlDesign *sample_to_design (const Sample *self, SampleForm form);

GrlCutout *sample_cut (const Sample *self, SampleForm form);

/* The first marker of `after` that `before` has not, in words; or NULL. Opens are passed over. */
char *find_new_marker (const GrlDesign *before, const GrlDesign *after);

static inline int
pick (GRand *random, int n)
{
  return g_rand_int_range (random, 0, n);
}

static inline gboolean
one_in (GRand *random, int n)
{
  return pick (random, n) == 0;
}

/* On the manufacturing grid, both ends included. */
static inline int
pick_length (GRand *random, int least, int most)
{
  return least + STEP * pick (random, (most - least) / STEP + 1);
}

static inline double
um (int length)
{
  return length / 1000.0;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Sample, sample_free)
