/* A cell architecture: its grid, its rules and the freedoms that synthesis may take. Each is one
 * row of a table that the files, the edits, the conflicts and the panel all read. */
#pragma once

#include "cell/process.h"

/* The layers of a cell, as its GrlGrid numbers them. */
enum
{
  GRL_LAYER_DEVICE = 1,
  GRL_LAYER_M0,
  GRL_LAYER_M1,
  GRL_LAYER_M2,
  GRL_N_CELL_LAYERS = GRL_LAYER_M2
};

typedef enum
{
  /* Rules, which a conflict may name. */
  GRL_OPTION_MAR,
  GRL_OPTION_EOL,
  GRL_OPTION_EOL_ADJACENT,
  GRL_OPTION_PRL,
  GRL_OPTION_SHR,
  GRL_OPTION_VR,
  GRL_OPTION_MPO,
  GRL_OPTION_CROSSTALK,
  GRL_OPTION_BREAKS,
  GRL_OPTION_FST,
  GRL_OPTION_GATE_CUT,
  GRL_OPTION_SPLIT,
  GRL_N_CELL_RULES,

  GRL_OPTION_ACCESS = GRL_N_CELL_RULES,
  GRL_OPTION_FINS,
  GRL_OPTION_TRACKS,
  GRL_OPTION_CONTACT_ROWS,
  GRL_OPTION_CPP,
  GRL_OPTION_TRACK_PITCH,
  GRL_OPTION_M1_PITCH,
  GRL_OPTION_M1_OFFSET,
  GRL_OPTION_HEIGHT,

  /* Rules that only a native stack has. */
  GRL_OPTION_SPACE,
  GRL_OPTION_EOL_SIDE,
  GRL_OPTION_CORNER,
  GRL_OPTION_NOTCH,
  GRL_N_OPTIONS
} GrlOptionId;

/* From the loosest to the strictest. */
typedef enum
{
  GRL_BREAKS_SINGLE,
  GRL_BREAKS_MIXED,
  GRL_BREAKS_DOUBLE
} GrlBreaks;

typedef enum
{
  GRL_OPTION_IS_FREEDOM, /* a switch, and 1 allows more than 0 */
  GRL_OPTION_IS_CHOICE,  /* an index into `choices` */
  GRL_OPTION_IS_COUNT,
  GRL_OPTION_IS_DISTANCE /* in the architecture's unit, with a value for each layer */
} GrlOptionKind;

typedef struct
{
  const char *name;
  const char *title, *help; /* untranslated */
  GrlOptionKind kind;
  int min, max;
  guint layers;               /* of a distance: a bit for each layer that it holds on */
  const char *const *choices; /* ended by NULL */
} GrlOption;

const GrlOption *grl_option_get (GrlOptionId id);

/* A plain value. */
typedef struct
{
  char name[64];

  /* Distances are in nm, and are the least that is legal. Otherwise they count steps of the grid,
   * as the rules of a clip do: half a gate pitch along a row, and one track across it. */
  gboolean in_nm;

  /* By layer; a via rule goes by the layer below the via. Under 0 stands the value last given to
   * all layers. */
  double value[GRL_N_OPTIONS][GRL_N_CELL_LAYERS + 1];

  GrlProcess process;

  /* Of a native stack: in nm from each rail inwards, and ended by 0, the rows on which M1 may run
   * along the cell besides the middle one. Other stacks have none. */
  int m1_rows[7];
  char site[64]; /* of the library that the cells are to stand beside, or empty */
} GrlArchitecture;

const char *grl_cell_layer_name (int layer);

/* Takes "NAME" or "LAYER.NAME", and the value as a user writes it. */
gboolean grl_architecture_parse (GrlArchitecture *self, const char *key, const char *text,
                                 GError **error);

/* A `layer` of 0 means all of them. */
void grl_architecture_set (GrlArchitecture *self, GrlOptionId id, int layer, double value);

/* Whether the options make sense together. */
gboolean grl_architecture_validate (const GrlArchitecture *self, GError **error);

/* Sets the M1 pitch from a gear ratio, "3:2" or "45:30". */
gboolean grl_architecture_set_gear (GrlArchitecture *self, const char *ratio, GError **error);

/* The rule's settings, with blanks between them: "eol=1 M2.eol=2". */
char *grl_architecture_describe (const GrlArchitecture *self, GrlOptionId id);

/* The value as a user writes it. */
char *grl_architecture_format (const GrlArchitecture *self, GrlOptionId id, int layer);

/* Whether a rule forbids anything, and making it forbid nothing. */
gboolean grl_architecture_is_strict (const GrlArchitecture *self, GrlOptionId id);
void grl_architecture_lift (GrlArchitecture *self, GrlOptionId id);

/* In nm. One that the architecture does not give is in proportion to its pitches. */
double grl_architecture_size (const GrlArchitecture *self, GrlSizeId id);

/* M1 can meet a gate at offsets that are multiples of this many nm, up to the M1 pitch. */
int grl_architecture_offset_step (const GrlArchitecture *self);

/* The share of a row's sites at which a cell of this width, mirrored if need be, has its M1 on the
 * chip's M1 tracks. */
double grl_architecture_legal_sites (const GrlArchitecture *self, int width);

static inline int
grl_architecture_get (const GrlArchitecture *self, GrlOptionId id)
{
  return (int) self->value[id][0];
}
