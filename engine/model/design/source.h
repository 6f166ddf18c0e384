/* Where the things that edits can change stand in the DEF's text, so that the writer can replace
 * them and leave every other byte. Placements and ROUTED clauses have spans of their own. */
#pragma once

#include "model/design/design.h"

typedef enum
{
  GRL_SOURCE_SECTION, /* `lead` is its keyword, `body` its count, and `end` is before its END */
  GRL_SOURCE_OUTSIDE, /* no text: the loose shapes that a polygonal die leaves out */
  GRL_SOURCE_LOOSE,   /* a blockage or fill; `lead` is all before its first rectangle */
  GRL_SOURCE_CLAUSE,  /* the first path of special or fixed wiring; `lead` is "+ FIXED" */
  GRL_SOURCE_PATH,    /* a further one; `lead` is "NEW" */
  GRL_SOURCE_FIGURE,  /* "+ RECT", "+ POLYGON" or "+ VIA" of a special net; or an IO pin's metal */
  GRL_SOURCE_PLACEMENT, /* of an IO pin's port; `lead` is "+ FIXED", and `body` the point */
  GRL_SOURCE_END        /* no text: just after the last word of a special net or an IO pin */
} GrlSourceKind;

/* The text runs from the start of `lead` to `end`. */
typedef struct
{
  GrlSourceKind kind;
  int net, io_pin;    /* whose it is, or GRL_NONE */
  int first, n_items; /* the loose shapes, or the segments of the net, that it gave */
  GrlSpan lead, body;
  gsize end;
  const char *role; /* a path's SHAPE, a section's keyword, or NULL */
  GrlPoint at;      /* of a placement */
} GrlSource;

/* They come in the order of the text. */
static inline const GrlSource *
grl_design_source (const GrlDesign *self, guint i)
{
  return &g_array_index (self->sources, GrlSource, i);
}

static inline gboolean
grl_source_gave (const GrlSource *self, int item)
{
  return item >= self->first && item - self->first < self->n_items;
}
