/* GDSII stream files. */
#pragma once

#include "cell/mask/gds.h"

#define GRL_GDS_SUFFIX ".gds"

/* Whether it is a regular file that begins as GDSII does. */
gboolean grl_path_is_gds (const char *path);

/* An error reads "path: byte N: cause". */
GrlGds *grl_gds_load (const char *path, GError **error);
GrlGds *grl_gds_parse (GBytes *bytes, const char *path, GError **error);

/* The same library always gives the same bytes: its dates are left at 1970. */
GBytes *grl_gds_encode (const GrlGds *self);
gboolean grl_gds_save (const GrlGds *self, const char *path, GError **error);

/* A library of `cells`, an array of GrlArtwork. */
gboolean grl_cells_save_gds (const GPtrArray *cells, const char *path, GError **error);
