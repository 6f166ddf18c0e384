#include "commands.h"

#include "scene/export.h"
#include "scene/report.h"

#include <errno.h>
#include <locale.h>
#include <signal.h>
#include <stdio.h>

/* GLib would turn all but ASCII into question marks in the C locale. */
static void
print_as_is (const char *text)
{
  fputs (text, stdout);
}

char *
grl_cli_find_built (const char *relative)
{
  g_autofree char *program = g_file_read_link ("/proc/self/exe", NULL);
  g_autofree char *folder = g_path_get_dirname (program != NULL ? program : "/");
  g_autofree char *mark = g_build_filename (folder, "..", "meson-private", NULL);
  g_autofree char *path = g_build_filename (folder, "..", relative, NULL);

  return g_file_test (mark, G_FILE_TEST_IS_DIR) && g_file_test (path, G_FILE_TEST_EXISTS)
             ? g_steal_pointer (&path)
             : NULL;
}

static void
set_up_language (void)
{
  g_autofree char *built = grl_cli_find_built ("po");

  setlocale (LC_ALL, "");
  setlocale (LC_NUMERIC, "C");
  bindtextdomain (GETTEXT_PACKAGE, built != NULL ? built : GRL_LOCALE_DIR);
  bind_textdomain_codeset (GETTEXT_PACKAGE, "UTF-8");
  textdomain (GETTEXT_PACKAGE);
  g_set_print_handler (print_as_is);
}

/* Other commands take the suffix of -o for a format, but a report is text or JSON by any name. */
static void
warn_of_suffix (const char *output)
{
  GrlPictureFormat format;
  gboolean is_drawn =
      grl_path_is_html (output) || grl_picture_format_for_path (output, &format, NULL);

  if (is_drawn || grl_format_for_path (output) != NULL)
    grl_cli_warn (_ ("warning: %s gets a plain report; “gridlock %s” writes that kind of file"),
                  output, is_drawn ? "render" : "convert");
}

static gboolean
deliver (GrlCli *cli, GError **error)
{
  if (cli->printed != NULL)
    {
      warn_of_suffix (cli->output);
      return grl_file_write (cli->output, cli->printed->str, (gssize) cli->printed->len, error);
    }
  if (fflush (stdout) != 0 || ferror (stdout))
    return grl_fail (error, GRL_ERROR_OUTPUT, _ ("cannot write to standard output: %s"),
                     g_strerror (errno));
  return TRUE;
}

static void
clear_cli (GrlCli *cli)
{
  g_strfreev (cli->files);
  g_clear_pointer (&cli->inputs, grl_inputs_unref);
  g_clear_pointer (&cli->project, grl_project_free);
  g_clear_pointer (&cli->project_file, grl_input_unref);
  g_ptr_array_unref (cli->sources);
  g_free (cli->project_changes);
  g_free (cli->box);
  g_free (cli->pin);
  g_free (cli->net);
  g_free (cli->layers);
  g_strfreev (cli->free_nets);
  g_free (cli->example);
  g_clear_pointer (&cli->limited_design, grl_design_unref);
  g_free (cli->output);
  g_ptr_array_unref (cli->edits);
  if (cli->printed != NULL)
    g_string_free (cli->printed, TRUE);
}

/* glibc maps each large block afresh, and faults its pages in, until it has seen one as large
 * freed. A window's lists of shapes come and go by the dozen. */
static void
keep_blocks_in_heap (void)
{
  const gsize largest = 4 << 20;

  g_free (g_malloc (largest));
}

int
main (int argc, char **argv)
{
  const GrlCommand *named = argc > 1 ? grl_command_find (argv[1]) : NULL;
  GrlCli cli = {
    .command = named != NULL ? named : &grl_commands[0],
    .arguments = named != NULL ? argv + 1 : argv,
    .edits = g_ptr_array_new_with_free_func (g_free),
    .sources = g_ptr_array_new_with_free_func (g_free),
    .shard = 1,
    .n_shards = 1,
  };
  g_autoptr (GError) error = NULL;
  GrlExit status;

  grl_cli_start_answer (&cli);
  keep_blocks_in_heap ();
  set_up_language ();
  status = cli.command->run (&cli, &error);
  if (status != GRL_EXIT_ERROR && !cli.interrupted && !deliver (&cli, &error))
    status = GRL_EXIT_ERROR;
  if (status != GRL_EXIT_ERROR && cli.interrupted && cli.printed != NULL)
    fputs (cli.printed->str, stdout);
  fflush (stdout);
  if (error != NULL)
    grl_cli_warn ("%s", error->message);
  clear_cli (&cli);

  /* Dying of the signal tells a shell to stop its loop too. */
  if (cli.interrupted)
    {
      signal (SIGINT, SIG_DFL);
      raise (SIGINT);
    }
  return status;
}
