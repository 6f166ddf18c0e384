/* One thing of a design as it is after an edit, and the trees that hold such changes. Neither is
 * altered once it is in a design, so designs share them, and any thread may read them. */
#pragma once

#include "model/design/design.h"

typedef enum
{
  GRL_CHANGE_COMPONENT,
  GRL_CHANGE_NET,
  GRL_CHANGE_IO_PIN,
  GRL_CHANGE_MACRO,
  GRL_CHANGE_LOOSE, /* one rectangle of a blockage or of fill */
  GRL_CHANGE_POWER, /* one segment of a special net */
  GRL_N_CHANGE_KINDS
} GrlChangeKind;

/* Loose shapes and power segments that edits add are numbered from here. */
#define GRL_FIRST_ADDED (1 << 30)

typedef struct _GrlChange GrlChange;

struct _GrlChange
{
  GrlChangeKind kind;
  int index;     /* of the component, net, IO pin or macro; for power, of its net */
  int item;      /* among the base's loose shapes, or in the base's wiring of the net */
  int origin;    /* the `item` in the base that this was made from, or GRL_NONE */
  gboolean gone; /* the item is deleted */

  union
  {
    GrlComponent component;
    GrlDesignNet net; /* owns `wiring` */
    GrlIoPin io_pin;  /* owns `shapes` */
    GrlMacro *macro;
    GrlShape shape;
    GrlSegment segment;
  };
  GrlChange *own_macro; /* of a component whose pins or obstructions are not its library cell's */
  gboolean with_power;  /* a net's wiring replaces its special segments too */

  /*< private >*/
  int n_refs;
  GrlBox bounds;
  guint64 place;
  GArray *shapes;
  GrlBoxIndex *shape_index; /* if there are many */
};

/* Takes what `like` owns. */
GrlChange *grl_change_new (GrlChange like);
GrlChange *grl_change_ref (const GrlChange *self);
void grl_change_unref (GrlChange *self);

/* A map from keys to changes, in which each branch knows the box around all below it. NULL is the
 * empty tree. */
typedef struct _GrlChangeTree GrlChangeTree;

GrlChangeTree *grl_change_tree_ref (const GrlChangeTree *self);
void grl_change_tree_unref (GrlChangeTree *self);

/* Makes `*tree` one with `change` under `key`, or with nothing there if that is NULL. It shares
 * all but one path with the old tree, which its other holders still see as it was. */
void grl_change_tree_set (GrlChangeTree **tree, guint64 key, const GrlChange *change);
const GrlChange *grl_change_tree_get (const GrlChangeTree *self, guint64 key);

/* Append, in the order of the keys, the changes from `low` to `high`, or whose bounds touch `box`.
 */
void grl_change_tree_list (const GrlChangeTree *self, guint64 low, guint64 high, GPtrArray *found);
void grl_change_tree_find (const GrlChangeTree *self, GrlBox box, GPtrArray *found);

/* Appends the changes that only one of the trees has. What they share costs nothing. */
void grl_change_tree_compare (const GrlChangeTree *a, const GrlChangeTree *b, GPtrArray *found);

/* A key that is near those of boxes of a like size nearby. `serial` sets equal places apart. */
guint64 grl_change_tree_place (GrlBox box, guint32 serial);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlChange, grl_change_unref)
