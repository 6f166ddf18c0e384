/* A project: the names and checksums of some input files, and edits of what they hold.
 * docs/formats.md has the keys. */
#pragma once

#include "io/annotations.h"
#include "io/inputs.h"

#define GRL_PROJECT_TYPE "gridlock-project"
#define GRL_MAX_PROJECT_INPUTS 10000
#define GRL_MAX_PROJECT_EDITS 100000

typedef struct
{
  char *path;                    /* absolute */
  char *checksum;                /* NULL for what cannot be read twice, such as a pipe */
  GrlDesignFileKind design_kind; /* if it has been read */
  gboolean is_later;             /* as of a GrlInput */
} GrlProjectInput;

typedef struct
{
  char *kind;
  GPtrArray *inputs;             /* of GrlProjectInput */
  GPtrArray *base_edits, *edits; /* of strings; only the second can be undone */
  GPtrArray *undone;             /* of strings: the edits that can be redone, the next first */
  GrlAnnotations *annotations;
  char *layers; /* of a design's router, as --layers takes them; or NULL */
  char *moves;  /* a line for each input that was found in another place; or NULL */
} GrlProject;

/* Without any inputs or edits. */
GrlProject *grl_project_new (const char *kind);

/* An array of GrlProjectInput, for these files as they were read. */
GPtrArray *grl_project_inputs_new (const GrlInputs *files);
void grl_project_inputs_add_copy (GPtrArray *inputs, const GrlProjectInput *input);
GStrv grl_project_inputs_get_paths (const GPtrArray *inputs);

/* Reads its files, and then takes those of `more`, which may be NULL, that it does not name. Sets
 * `changes` to a line for each file that has changed or moved, or to NULL if none has. */
GrlInputs *grl_project_read_inputs (const GrlProject *self, const GrlInputs *more, char **changes);

/* Whether the file is one of its inputs. */
gboolean grl_project_names (const GrlProject *self, const char *path);

/* Fails if an input is missing, unless one of the files `beside`, which may be NULL, has its name
 * or its contents: that then takes its place. */
GrlProject *grl_project_parse (const GrlInput *file, const GrlInputs *beside, GError **error);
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
