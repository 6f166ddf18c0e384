/* A project: the names and checksums of some input files, and edits of what they hold.
 * docs/formats.md has the keys. */
#pragma once

#include "io/inputs.h"

#define GRL_PROJECT_TYPE "gridlock-project"
#define GRL_MAX_PROJECT_INPUTS 10000
#define GRL_MAX_PROJECT_EDITS 100000

typedef struct
{
  char *path;                    /* absolute */
  char *checksum;                /* NULL for what cannot be read twice, such as a pipe */
  GrlDesignFileKind design_kind; /* if it has been read */
} GrlProjectInput;

typedef struct
{
  char *kind;
  GPtrArray *inputs;             /* of GrlProjectInput */
  GPtrArray *base_edits, *edits; /* of strings; only the second can be undone */
} GrlProject;

/* An array of GrlProjectInput, for these files as they were read. */
GPtrArray *grl_project_inputs_new (const GrlInputs *files);
GStrv grl_project_inputs_get_paths (const GPtrArray *inputs);

/* A line for each of the same files that has changed; NULL if none has. */
char *grl_project_inputs_compare (const GPtrArray *saved, const GPtrArray *now);

/* Fails if an input is missing, but reads none. */
GrlProject *grl_project_parse (const GrlInput *file, GError **error);
void grl_project_free (GrlProject *self);

/* Takes `state`, which may be NULL after an error, and returns it after the edits. `path` stands in
 * messages. */
typedef gpointer GrlApplyFunc (gconstpointer state, const char *edit, GError **error);
gpointer grl_project_replay (const GrlProject *self, const char *path, gpointer state,
                             GrlApplyFunc *apply, GDestroyNotify unref, GError **error);

/* The design of a project, after its edits. */
GrlDesign *grl_project_read_design (const GrlInput *file, GError **error);

/* Refuses to write what could not be loaded again, or to replace an input. */
gboolean grl_project_save (const GrlProject *self, const char *path, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlProject, grl_project_free)
