/* A design as its base and its changes: how they are made, and how they are listed. */
#pragma once

#include "model/design/change.h"

struct _GrlChanges
{
  GrlChangeTree *by_kind[GRL_N_CHANGE_KINDS];
  GrlChangeTree *components, *shapes; /* by place */
  GrlRules *rules;                    /* shared; NULL while they are the technology's */
  int n_made;
  int own_spacings[GRL_N_PLANES];
};

void grl_changes_free (GrlChanges *self);

/* No shape on the plane asks for more than this by itself, or by a non-default rule. */
static inline int
grl_design_own_spacing (const GrlDesign *self, int plane)
{
  return self->changes->own_spacings[plane];
}

void grl_changes_note_spacings (GrlChanges *self, const GArray *shapes);

/* The design as its files have it. */
static inline const GrlDesign *
grl_design_base (const GrlDesign *self)
{
  return self->base != NULL ? self->base : self;
}

/* NULL if the thing is as in the base. `item` is 0 but for loose shapes and power, and `index` is 0
 * for loose shapes. */
static inline const GrlChange *
grl_design_change (const GrlDesign *self, GrlChangeKind kind, int index, int item)
{
  const GrlChangeTree *tree = self->changes->by_kind[kind];

  return tree ? grl_change_tree_get (tree, (guint64) index << 32 | (guint32) item) : NULL;
}

/* The changes of one kind, in order; with an `index` other than GRL_NONE, only those of it. */
GPtrArray *grl_design_list_changes (const GrlDesign *self, GrlChangeKind kind, int index);

/* A loose shape or a power segment as it is now; NULL if it is gone. */
const GrlShape *grl_design_loose_shape (const GrlDesign *self, int item);
const GrlSegment *grl_design_power_segment (const GrlDesign *self, int net, int item);

/* Replaces the contents of a list of ints with the loose shapes that touch `box`. */
void grl_design_find_loose (const GrlDesign *self, GrlBox box, GArray *items);

/* A design that is the same as `self`, for the functions below to change before it is handed on. */
GrlDesign *grl_design_derive (const GrlDesign *self);

void grl_design_put_rules (GrlDesign *self, const GrlRules *rules);
void grl_design_put_placement (GrlDesign *self, int component, GrlPoint at, GrlOrient orient);

void grl_design_delete_component (GrlDesign *self, int component);

/* Returns its index. Only its supply pins are connected. `self` was derived from `parent`. */
int grl_design_put_new_component (GrlDesign *self, const GrlDesign *parent, GrlComponent cell);

/* Each takes its array. The special segments of `wiring` are those that the net's `wiring` had. */
void grl_design_put_wiring (GrlDesign *self, int net, GArray *wiring);
void grl_design_put_io_pin (GrlDesign *self, int pin, GArray *shapes);
void grl_design_put_instance_shapes (GrlDesign *self, int component, GArray *shapes);
void grl_design_put_macro_shapes (GrlDesign *self, const GrlMacro *macro, GArray *shapes);

/* Each puts an array, of GrlShape or of GrlSegment, in the place of `item`, or adds it if that is
 * GRL_NONE. */
void grl_design_put_loose (GrlDesign *self, int item, const GArray *shapes);
void grl_design_put_power (GrlDesign *self, int net, int item, const GArray *segments);

/* Work out what is kept beside a thing: a macro's `bounds` and `planes`, a component's `bounds`,
 * and the shapes of IO pin `index` with their net and item. */
void grl_macro_measure (GrlMacro *self);
GrlBox grl_component_find_bounds (const GrlComponent *self);
void grl_io_pin_add_shapes (const GrlIoPin *self, int index, GArray *shapes);

/* A segment's centre line, point or rectangle. */
static inline GrlBox
grl_segment_line (const GrlSegment *self)
{
  return (GrlBox){ self->from.x, self->from.y, self->to.x, self->to.y };
}

/* The metal of a wire or a patch. */
static inline GrlBox
grl_segment_box (const GrlSegment *self)
{
  int low = self->width / 2, high = self->width - low;

  if (self->kind != GRL_SEGMENT_WIRE)
    return grl_segment_line (self);
  if (self->from.y == self->to.y)
    return (GrlBox){ self->from.x - self->extension_from, self->from.y - low,
                     self->to.x + self->extension_to, self->to.y + high };
  return (GrlBox){ self->from.x - low, self->from.y - self->extension_from, self->to.x + high,
                   self->to.y + self->extension_to };
}

/* `segments` in their order, less one equal segment for each of `others`. */
GArray *grl_segments_subtract (const GArray *segments, const GArray *others);

/* Takes a hole out of the shapes on a plane. Returns whether it took anything. */
gboolean grl_shapes_cut_out (GArray *shapes, int plane, GrlBox hole);

/* Whether `to` is `from`, in the same order, moved by some offset. */
gboolean grl_shapes_find_offset (const GArray *from, const GArray *to, GrlPoint *offset);

/* Append the words for a blockage, fill or strap, or for `via` if that is not NULL; and for what a
 * change of loose shapes or power has made or deleted. */
void grl_edit_add_fixture (GString *edit, const GrlDesign *design, const GrlShape *shape,
                           const GrlSegment *via);
void grl_edit_add_changed_fixture (GString *edit, const GrlDesign *design, const GrlChange *change);

/* Adds the geometry of all changes to a checksum; nothing for a design without any. */
void grl_design_sum_changes (const GrlDesign *self, GChecksum *sum);
