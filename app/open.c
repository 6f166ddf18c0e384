/* `gridlock [FILE…]`: the best view that there is a place for. */
#include "commands.h"
#include "designs/design.h"
#include "report.h"

#include "base/built-in.h"
#include "io/design/design-set-private.h"
#include "lessons.h"
#include "term/term.h"

#include <gmodule.h>

#define WINDOW_MODULE "libgridlock-window.so"

typedef int WindowFunc (GPtrArray *sessions, const GrlInputs *inputs);

/* The window is a module, so that batch commands start without loading GTK. Gives NULL if it was
 * not built. */
static WindowFunc *
load_window (void)
{
  g_autofree char *built = grl_cli_find_built ("ui/gtk/" WINDOW_MODULE);
  const char *path = built != NULL ? built : GRL_MODULE_DIR "/" WINDOW_MODULE;
  GModule *module;
  gpointer run;

  if (!g_file_test (path, G_FILE_TEST_EXISTS))
    return NULL;
  module = g_module_open (path, G_MODULE_BIND_LAZY);
  if (module != NULL && g_module_symbol (module, "grl_gtk_run", &run))
    {
      g_module_make_resident (module);
      return run;
    }
  grl_cli_warn (_ ("warning: %s"), g_module_error ());
  return NULL;
}

static gboolean
is_set (const char *variable)
{
  return g_getenv (variable) != NULL && *g_getenv (variable) != '\0';
}

/* One after another. */
static GrlExit
show_in_terminal (const GPtrArray *sessions, const char *greeting, GError **error)
{
  for (guint i = 0; i < sessions->len; i++)
    if (!grl_term_run (sessions->pdata[i], greeting, error))
      return GRL_EXIT_ERROR;
  return GRL_EXIT_OK;
}

/* For files that have a page of their own. Gives -1 if there is no window. */
static int
show_page (GrlCli *cli, WindowFunc *run_window)
{
  g_autoptr (GPtrArray) none = g_ptr_array_new ();

  return run_window != NULL ? run_window (none, grl_cli_inputs (cli)) : -1;
}

/* Options about a window would be lost on the page of a whole design, and a mistyped path is best
 * reported where it was typed. */
static gboolean
wants_whole_design (GrlCli *cli)
{
  for (char **file = cli->files; *file != NULL; file++)
    if (!g_file_test (*file, G_FILE_TEST_EXISTS) && !grl_path_is_built_in (*file))
      return FALSE;
  return !grl_cli_picks_window (cli) && cli->edits->len == 0 && cli->free_nets == NULL
         && grl_inputs_look_like_design (grl_cli_inputs (cli));
}

/* What to say of files that only the window can show, if there is none; NULL for other files. */
static const char *
find_refusal (const GrlInputs *inputs)
{
  if (grl_inputs_start_with (inputs, GRL_INPUT_STUDY))
    return _ ("a study is shown in the window, which needs a display");
  return grl_inputs_hold (inputs, GRL_INPUT_NETLIST) && !grl_inputs_hold (inputs, GRL_INPUT_DESIGN)
             ? _ ("without a window, a netlist is for “gridlock cell”")
             : NULL;
}

static GrlExit
show (GrlCli *cli, GError **error)
{
  gboolean is_interactive = !cli->json && cli->output == NULL;
  gboolean has_display = is_set ("DISPLAY") || is_set ("WAYLAND_DISPLAY");
  WindowFunc *run_window = is_interactive && has_display ? load_window () : NULL;
  const char *refusal = find_refusal (grl_cli_inputs (cli));
  g_autoptr (GPtrArray) sessions = NULL;
  const char *greeting;
  int status;

  if (run_window != NULL && refusal != NULL && cli->edits->len > 0)
    grl_cli_warn (_ ("warning: %s"),
                  _ ("--edit and --rule do not apply to a netlist or a study in the window"));
  if (run_window != NULL)
    grl_cli_default_to_design (cli);
  if ((refusal != NULL || wants_whole_design (cli)
       || (grl_cli_is_lesson (cli, 0) && cli->edits->len == 0)
       || (grl_inputs_start_with (grl_cli_inputs (cli), GRL_INPUT_PROJECT)
           && !grl_cli_picks_window (cli)))
      && (status = show_page (cli, run_window)) >= 0)
    return status;
  if (refusal != NULL)
    return grl_cli_refuse (cli, error, "%s", refusal);
  if (is_interactive && grl_term_is_possible () && grl_cli_is_lesson (cli, 0))
    return grl_cli_show_lesson_in_terminal (cli, error);
  if (!grl_cli_unfold_project (cli, error))
    return GRL_EXIT_ERROR;
  if (is_interactive && grl_term_is_possible () && grl_cli_has_whole_design (cli))
    return grl_cli_show_design_in_terminal (cli, error);
  greeting = grl_cli_greet_in_terminal (cli);
  grl_cli_default_to_example (cli);
  sessions = grl_cli_open_sessions (cli, error);
  if (sessions == NULL)
    return GRL_EXIT_ERROR;
  status = run_window != NULL ? run_window (sessions, NULL) : -1;
  if (status >= 0)
    return status;
  if (is_interactive && grl_term_is_possible ())
    return show_in_terminal (sessions, greeting, error);
  return grl_cli_for_each_session (cli, sessions, grl_report_diagnose, NULL, error);
}

static gboolean
looks_like_command (const char *word)
{
  return word != NULL && word[strspn (word, "abcdefghijklmnopqrstuvwxyz")] == '\0'
         && !g_file_test (word, G_FILE_TEST_EXISTS);
}

GrlExit
grl_command_open (GrlCli *cli, GError **error)
{
  g_autofree char *details = grl_commands_describe ();
  gboolean version = FALSE;
  const GOptionEntry entries[] = {
    { "version", 0, 0, G_OPTION_ARG_NONE, &version, N_ ("Print the version") },
    G_OPTION_ENTRY_NULL,
  };

  if (!grl_cli_parse (cli, entries, details, error))
    return GRL_EXIT_ERROR;
  if (version)
    {
      grl_cli_print (cli, "gridlock %s\n", GRL_VERSION);
      return GRL_EXIT_OK;
    }
  if (looks_like_command (cli->files[0]))
    return grl_cli_refuse (cli, error,
                           grl_command_find (cli->files[0]) != NULL
                               ? _ ("the command “%s” comes before its options")
                               : _ ("“%s” is neither a command nor a file"),
                           cli->files[0]);
  return show (cli, error);
}
