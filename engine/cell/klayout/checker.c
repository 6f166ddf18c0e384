#include "cell/klayout/checker.h"

#include "base/error.h"
#include "base/file.h"
#include "cell/klayout/deck.h"
#include "io/cell/gds-file.h"
#include "io/design/design-files.h"

#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <math.h>

#define POLL_INTERVAL (10 * G_TIME_SPAN_MILLISECOND)
#define MOST_LOG_CHARS 400

/* The files of one run, in a folder of their own. */
typedef struct
{
  char *folder, *input, *report, *log, *deck;
} Files;

static void
remove_files (Files *self)
{
  char *paths[] = { self->input, self->report, self->log, self->deck, self->folder };

  for (guint i = 0; i < G_N_ELEMENTS (paths) && self->folder != NULL; i++)
    {
      g_remove (paths[i]);
      g_free (paths[i]);
    }
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Files, remove_files)

static const char *
program_of (const GrlChecker *self)
{
  return self->program != NULL ? self->program : "klayout";
}

static GBytes *
find_built_in_deck (const char *architecture)
{
  g_autofree char *path = g_strconcat ("/org/gridlock/Gridlock/decks/", architecture, ".drc", NULL);

  return g_resources_lookup_data (path, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
}

gboolean
grl_checker_validate (const GrlChecker *self, const char *architecture, GError **error)
{
  g_autofree char *found = g_find_program_in_path (program_of (self));
  g_autoptr (GBytes) deck =
      self->deck != NULL ? grl_file_read (self->deck, error) : find_built_in_deck (architecture);

  if (deck != NULL && self->deck != NULL && !g_file_test (self->deck, G_FILE_TEST_IS_REGULAR))
    return grl_fail (error, GRL_ERROR_EDIT,
                     _ ("%s: the checker reads the deck for each cell, so it cannot be a pipe; "
                        "save it as a file"),
                     self->deck);
  if (deck == NULL && self->deck == NULL)
    return grl_fail (error, GRL_ERROR_EDIT,
                     _ ("no deck is built in for architecture %s; name one of your own"),
                     architecture);
  return deck != NULL && grl_checker_validate_variables (self, error)
         && (found != NULL
             || grl_fail (
                 error, GRL_ERROR_EDIT,
                 _ ("the checker %s was not found; install KLayout, or name another checker"),
                 program_of (self)));
}

static gboolean
prepare (Files *files, const char *architecture, const GrlGds *gds, GError **error)
{
  g_autoptr (GBytes) deck = find_built_in_deck (architecture);

  if ((files->folder = g_dir_make_tmp ("gridlock-XXXXXX", error)) == NULL)
    return FALSE;
  files->input = g_build_filename (files->folder, "cell.gds", NULL);
  files->report = g_build_filename (files->folder, "report.lyrdb", NULL);
  files->log = g_build_filename (files->folder, "log", NULL);
  files->deck = g_build_filename (files->folder, "deck.drc", NULL);
  return grl_gds_save (gds, files->input, error)
         && (deck == NULL || grl_file_write_bytes (files->deck, deck, error));
}

static GSubprocess *
launch (const GrlChecker *self, const Files *files, const GrlGds *gds, GError **error)
{
  g_autoptr (GSubprocessLauncher) launcher =
      g_subprocess_launcher_new (G_SUBPROCESS_FLAGS_STDERR_MERGE);
  g_autofree char *deck =
      g_canonicalize_filename (self->deck != NULL ? self->deck : files->deck, NULL);
  g_autofree char *text = grl_file_read_text (deck, NULL);
  g_autoptr (GPtrArray) arguments = g_ptr_array_new_with_free_func (g_free);
  const GrlGdsCell *top = gds->cells->len > 0 ? gds->cells->pdata[gds->cells->len - 1] : NULL;

  for (const char *const *word = (const char *[]){ program_of (self), "-b", "-r", deck, NULL };
       *word != NULL; word++)
    g_ptr_array_add (arguments, g_strdup (*word));
  grl_checker_add_variables (self, text, files->input, files->report, top != NULL ? top->name : "",
                             arguments);
  g_ptr_array_add (arguments, NULL);
  g_subprocess_launcher_set_stdout_file_path (launcher, files->log);
  return g_subprocess_launcher_spawnv (launcher, (const char *const *) arguments->pdata, error);
}

/* With the start of what the program said. */
static gboolean
report_failure (const GrlChecker *self, const Files *files, const char *cause, GError **error)
{
  g_autofree char *log = grl_file_read_text (files->log, NULL);

  if (log != NULL && g_utf8_strlen (log, -1) > MOST_LOG_CHARS)
    *g_utf8_offset_to_pointer (log, MOST_LOG_CHARS) = '\0';
  return grl_fail (error, GRL_ERROR_OUTPUT, "%s: %s%s%s", program_of (self), cause,
                   log != NULL ? ":\n" : "", log != NULL ? g_strchomp (log) : "");
}

static gboolean
await (const GrlChecker *self, GSubprocess *process, const Files *files, const GrlBudget *budget,
       GError **error)
{
  GrlBudget limit = grl_budget_share (budget, self->seconds);
  gboolean is_late = FALSE;

  /* A process that has ended has no identifier. */
  while (g_subprocess_get_identifier (process) != NULL && !(is_late = grl_budget_is_spent (&limit)))
    g_usleep (POLL_INTERVAL);
  if (is_late)
    g_subprocess_force_exit (process);
  g_subprocess_wait (process, NULL, NULL);
  if (grl_budget_is_spent (budget))
    {
      g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_CANCELLED, _ ("the check was stopped"));
      return FALSE;
    }
  if (is_late)
    return grl_fail (error, GRL_ERROR_OUTPUT, _ ("%s: the checker did not end within %s seconds"),
                     program_of (self), grl_number (self->seconds).text);
  if (g_subprocess_get_if_signaled (process))
    return report_failure (self, files, _ ("the checker crashed"), error);
  if (!g_subprocess_get_successful (process))
    return report_failure (self, files, _ ("the checker failed"), error);
  return TRUE;
}

GArray *
grl_checker_run (const GrlChecker *self, const char *architecture, const GrlGds *gds,
                 const GrlBudget *budget, GError **error)
{
  g_autoptr (GrlTech) units = grl_tech_new ((int) lround (1e-6 / gds->metres));
  g_autoptr (GArray) markers = grl_markers_new ();
  g_autoptr (GSubprocess) process = NULL;
  g_autofree char *report = NULL;
  g_auto (Files) files = { NULL };

  if (!grl_checker_validate (self, architecture, error)
      || !prepare (&files, architecture, gds, error)
      || (process = launch (self, &files, gds, error)) == NULL
      || !await (self, process, &files, budget, error))
    return NULL;
  report = grl_file_read_text (files.report, NULL);
  if (report == NULL || strstr (report, "<report-database") == NULL)
    {
      report_failure (self, &files, _ ("the deck wrote no report to $output"), error);
      return NULL;
    }
  if (!grl_markers_parse_lyrdb (markers, report, _ ("the checker's report"), units, error))
    return NULL;
  /* A published deck may leave a rule without a name. */
  for (guint i = 0; i < markers->len; i++)
    if (*g_strstrip (grl_markers_at (markers, i)->rule) == '\0')
      {
        g_free (grl_markers_at (markers, i)->rule);
        grl_markers_at (markers, i)->rule = g_strdup ("unnamed");
      }
  return g_steal_pointer (&markers);
}
