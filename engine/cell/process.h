/* How a cell is drawn: the GDSII layer of each mask, and the sizes of its shapes. */
#pragma once

#include <glib.h>

#define GRL_UNITS_PER_NM 4

/* From the contact upwards, cuts and metals alternate. */
typedef enum
{
  GRL_MASK_BOUNDARY,
  GRL_MASK_NWELL,
  GRL_MASK_PSELECT,
  GRL_MASK_NSELECT,
  GRL_MASK_FIN,
  GRL_MASK_ACTIVE,
  GRL_MASK_GATE,
  GRL_MASK_GATE_CUT,
  GRL_MASK_SDT,  /* the trench on a diffusion */
  GRL_MASK_LISD, /* the local interconnect of a diffusion */
  GRL_MASK_LIG,  /* and of a gate */
  GRL_MASK_CA,
  GRL_MASK_M0,
  GRL_MASK_V0,
  GRL_MASK_M1,
  GRL_MASK_V1,
  GRL_MASK_M2,
  GRL_N_MASKS
} GrlMask;

typedef enum
{
  GRL_SIZE_FIN_PITCH,
  GRL_SIZE_FIN_WIDTH,
  GRL_SIZE_GATE_WIDTH,
  GRL_SIZE_GATE_CUT,         /* its height */
  GRL_SIZE_ACTIVE_OFFSET,    /* from the middle of a rail */
  GRL_SIZE_ACTIVE_EXTENSION, /* past a gate's edge */
  GRL_SIZE_TRENCH_WIDTH,
  GRL_SIZE_RAIL_WIDTH,
  GRL_SIZE_M0_WIDTH,
  GRL_SIZE_M1_WIDTH,
  GRL_SIZE_M2_WIDTH,
  GRL_SIZE_ENCLOSURE, /* of a wire's end past a via */
  GRL_N_SIZES
} GrlSizeId;

typedef struct
{
  int layer, datatype;
} GrlGdsLayer;

/* A plain value. */
typedef struct
{
  GrlGdsLayer layers[GRL_N_MASKS];
  int label_type;
  double sizes[GRL_N_SIZES]; /* in nm; 0 if not given */
} GrlProcess;

const char *grl_mask_name (GrlMask mask);

/* A bit for each mask that a checker's rule speaks of, as M0 in "M0.area". */
guint grl_masks_named_in (const char *rule);

/* Mask n on layer n + 1, and no sizes. */
void grl_process_init (GrlProcess *self);

/* A layer reads "19/0" or "19"; the key "label_type" takes the text type of labels. */
gboolean grl_process_parse_layer (GrlProcess *self, const char *key, const char *text,
                                  GError **error);
gboolean grl_process_parse_size (GrlProcess *self, const char *key, const char *text,
                                 GError **error);
