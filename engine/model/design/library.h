/* The cells that LEF files describe. */
#pragma once

#include "model/tech/tech.h"

typedef struct
{
  const char *name;
  gboolean supply;   /* power or ground */
  gboolean abutment; /* it joins the same pin of its neighbours by touching it */
  gboolean ground;
} GrlMacroPin;

/* Strings belong to the design that holds the macro. */
typedef struct
{
  const char *name;
#ifdef __cplusplus
  const char *macro_class;
#else
  const char *class;
#endif
  const char *file; /* the LEF file that defines it */
  int line;
  int width, height;
  GrlPoint origin; /* what was added to the file's coordinates */
  int site_width;  /* the step by which it can be shifted; 0 if unknown */
  GArray *pins;    /* of GrlMacroPin */
  GArray *shapes;  /* of GrlShape, from the lower left corner; `item` is the pin, or -1 */
  GrlBox bounds;   /* of its outline and its shapes */
  GrlPlaneMask planes;
  guint symmetry; /* private: see floor.h */
} GrlMacro;

GrlMacro *grl_macro_new (const char *name);
void grl_macro_free (GrlMacro *self);

/* The index of the pin of this name, or -1. */
int grl_macro_find_pin (const GrlMacro *self, const char *name);

/* Where a box of the macro lies when it is turned to `orient` with its lower left corner `at`. */
GrlBox grl_macro_place (const GrlMacro *self, GrlBox box, GrlPoint at, GrlOrient orient);

static inline const GrlMacroPin *
grl_macro_pin (const GrlMacro *self, int i)
{
  return &g_array_index (self->pins, GrlMacroPin, i);
}

static inline GrlBox
grl_macro_outline (const GrlMacro *self)
{
  return (GrlBox){ 0, 0, self->width, self->height };
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlMacro, grl_macro_free)
