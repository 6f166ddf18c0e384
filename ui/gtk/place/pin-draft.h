/* A pin of a design whose rectangles are being changed, and the edits that say so. */
#pragma once

#include "model/design/design.h"

typedef struct
{
  GrlDesign *design;
  char *name; /* "u1/A" */
  GrlPinRef pin;
  GArray *shapes; /* of GrlShape, where they are to lie in the design */
} GrlPinDraft;

/* The pin as it is; NULL if the design has no such pin with metal. */
GrlPinDraft *grl_pin_draft_new (const GrlDesign *design, const char *name);
void grl_pin_draft_free (GrlPinDraft *self);

gboolean grl_pin_draft_is_changed (const GrlPinDraft *self);

/* The library cell of its instance, or NULL for an IO pin; and how many instances an edit of that
 * would reach. */
const GrlMacro *grl_pin_draft_get_cell (const GrlPinDraft *self);
int grl_pin_draft_count_instances (const GrlPinDraft *self);

/* The edit of the design that gives these rectangles to the pin, or to its library cell. */
char *grl_pin_draft_to_edit (const GrlPinDraft *self, gboolean in_library);

/* The edit that does the same to a window of the design; "" if that would not see it. */
char *grl_pin_draft_to_window_edit (const GrlPinDraft *self, gboolean in_library,
                                    const GrlProblem *window);

/* One rectangle of a real pin in a window. The name belongs to the problem. */
typedef struct
{
  const char *name;
  GrlShape shape;
} GrlPinRectangle;

/* Those of the pins to be routed come first. */
GArray *grl_window_list_pin_rectangles (const GrlProblem *window);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlPinDraft, grl_pin_draft_free)
