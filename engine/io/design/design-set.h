/* The files of a design, for a user who names them a few at a time. */
#pragma once

#include "io/design/design-files.h"

/* How they usually end. What a file is, though, only its contents say. */
#define GRL_DESIGN_SUFFIXES "lef", "tlef", "def", "guide", "lyrdb", "rpt", "drc"

typedef struct _GrlDesignFiles GrlDesignFiles;

GrlDesignFiles *grl_design_files_new (void);
GrlDesignFiles *grl_design_files_copy (const GrlDesignFiles *self);
void grl_design_files_free (GrlDesignFiles *self);

/* Reads each to see what it is. Libraries add up. A DEF replaces the earlier one with its guides
 * and markers, guides and markers replace their like, and a technology LEF replaces the earlier one
 * with everything else. */
void grl_design_files_add (GrlDesignFiles *self, const char *const *paths);

/* The design, if it has a DEF and every cell and via. */
GrlDesign *grl_design_load_whole (const char *const *paths, GError **error);

/* The same, but a library of cells will do without a DEF. */
GrlDesign *grl_design_files_load (const GrlDesignFiles *self, GError **error);

/* Like grl_paths_are_design, but a usual suffix spares reading a file that may be large. */
gboolean grl_paths_look_like_design (const char *const *paths);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlDesignFiles, grl_design_files_free)
