/* Pictures as files. */
#pragma once

#include "scene/picture.h"

typedef enum
{
  GRL_PICTURE_PNG,
  GRL_PICTURE_SVG,
  GRL_PICTURE_PDF
} GrlPictureFormat;

/* By the suffix of `path`, whatever its case. */
gboolean grl_picture_format_for_path (const char *path, GrlPictureFormat *format, GError **error);

/* The contents of a file that shows whatever `paint` paints. */
typedef void (*GrlPaintFunc) (cairo_t *cr, gpointer data);
GBytes *grl_drawing_encode (GrlPictureFormat format, int width, int height, GrlPaintFunc paint,
                            gpointer data, GError **error);

/* The same, written in the format that the suffix of `path` names. */
gboolean grl_drawing_export (const char *path, int width, int height, GrlPaintFunc paint,
                             gpointer data, GError **error);

/* Shows an answer: its problem, with the routing or with the conflict in focus. */
void grl_picture_show_answer (GrlPicture *self, const GrlAnswer *answer, gboolean with_graph);

/* A size at which the picture's view of the whole world is easy to read. */
void grl_picture_choose_size (GrlPicture *self);

/* The file's contents. `heading` and `caption` stand above the picture; either may be NULL. */
GBytes *grl_picture_encode (GrlPicture *self, GrlPictureFormat format, const char *heading,
                            const char *caption, GError **error);

/* The same, written in the format that the suffix of `path` names. */
gboolean grl_picture_export (GrlPicture *self, const char *path, const char *heading,
                             const char *caption, GError **error);
