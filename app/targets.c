/* The files that a command is to write, looked over before it starts its work. */
#include "designs/design.h"

#include "base/path.h"
#include "io/overwrite.h"

/* What -o gets, in the terms of grl_input_get_format. NULL for a report or a picture. */
static const char *
find_output_format (GrlCli *cli)
{
  static const char *const formats[] = { ".def", ".lef", ".gds", ".rules", ".pinLayout" };
  const char *path = cli->output;

  if (g_str_equal (cli->command->name, "repair") && grl_path_has_format (path, ".gridlock"))
    return GRL_PROJECT_FORMAT;
  if (g_str_equal (cli->command->name, "repair"))
    return grl_path_has_format (path, ".lef") || grl_path_has_format (path, ".tcl") ? NULL : ".def";
  if (!g_str_equal (cli->command->name, "convert") && !g_str_equal (cli->command->name, "generate"))
    return NULL;
  if (grl_path_has_format (path, ".gridlock"))
    return grl_cli_has_design (cli) && !grl_cli_picks_window (cli) ? GRL_PROJECT_FORMAT
                                                                   : ".gridlock";
  for (guint i = 0; i < G_N_ELEMENTS (formats); i++)
    if (grl_path_has_format (path, formats[i]))
      return formats[i];
  return NULL;
}

static const char *
find_format (GrlCli *cli, const char *option)
{
  static const char *const formats[][2] = { { "markers", ".lyrdb" }, { "lef", ".lef" } };

  for (guint i = 0; i < G_N_ELEMENTS (formats); i++)
    if (g_str_equal (option, formats[i][0]))
      return formats[i][1];
  return g_str_equal (option, "output") ? find_output_format (cli) : NULL;
}

/* A library is written from the text of one LEF file, which must then be the one that it replaces.
 */
static gboolean
is_one_of_many_libraries (GrlCli *cli, const char *path)
{
  const GrlInputs *inputs = grl_cli_inputs (cli);

  for (int i = 0; i < grl_inputs_len (inputs); i++)
    if (g_strcmp0 (grl_input_get_format (grl_inputs_at (inputs, i)), ".lef") == 0
        && !grl_paths_are_one_file (grl_inputs_at (inputs, i)->path, path))
      return TRUE;
  return FALSE;
}

static gboolean
check_source (GrlCli *cli, const char *option, const char *path, const char *source, GError **error)
{
  g_autoptr (GrlInput) input = NULL;
  const char *format;

  if (!g_file_test (source, G_FILE_TEST_EXISTS) || !grl_paths_are_one_file (source, path))
    return TRUE;
  input = grl_input_read (source);
  format = find_format (cli, option);
  if (format == NULL || g_strcmp0 (format, grl_input_get_format (input)) != 0)
    return grl_refuse_overwrite (path, source, error);
  if (cli->project != NULL && grl_project_names (cli->project, source))
    return grl_fail (error, GRL_ERROR_OUTPUT,
                     _ ("%s: the edits start from this file; choose another name"), path);
  return !g_str_equal (format, ".lef") || !is_one_of_many_libraries (cli, path)
         || grl_fail (error, GRL_ERROR_OUTPUT,
                      _ ("%s: this is one of several libraries that are read, and could get the "
                         "cells of another; choose another name"),
                      path);
}

static gboolean
names_target (const GOptionEntry *entry)
{
  return entry->arg == G_OPTION_ARG_FILENAME && g_str_has_prefix (entry->arg_description, "OUT");
}

static void
note_sources (GrlCli *cli, const GOptionEntry *entry)
{
  g_auto (GStrv) sets = NULL;
  char **values = NULL;

  if (entry->arg != G_OPTION_ARG_FILENAME && entry->arg != G_OPTION_ARG_FILENAME_ARRAY)
    return;
  if (entry->arg == G_OPTION_ARG_FILENAME_ARRAY)
    values = *(char ***) entry->arg_data;
  else if (*(char **) entry->arg_data != NULL)
    values = sets = g_strsplit (*(char **) entry->arg_data, ",",
                                g_str_has_prefix (entry->arg_description, "SET") ? -1 : 1);
  if (g_regex_match_simple ("FILE|SET|PROGRAM", entry->arg_description, 0, 0))
    for (; values != NULL && *values != NULL; values++)
      g_ptr_array_add (cli->sources, g_strdup (*values));
}

static gboolean
check_target (GrlCli *cli, const char *option, const char *path, GPtrArray *earlier, GError **error)
{
  if (path == NULL)
    return TRUE;
  for (guint i = 0; i < cli->sources->len; i++)
    if (!check_source (cli, option, path, cli->sources->pdata[i], error))
      return FALSE;
  for (guint i = 0; i < earlier->len; i++)
    if (grl_paths_are_one_file (earlier->pdata[i], path))
      return grl_fail (error, GRL_ERROR_OUTPUT,
                       _ ("%s: two results would go to this file; give each its own"), path);
  g_ptr_array_add (earlier, (char *) path);

  /* In "--csv *.gridlock" the first input passes for the table's name. */
  if (g_str_equal (option, "csv")
      && !grl_path_check_replaceable (path, (const char *[]){ "csv", NULL }, FALSE, error))
    return FALSE;
  return grl_path_check_writable (path, error);
}

gboolean
grl_cli_check_targets (GrlCli *cli, const GOptionEntry *own, GError **error)
{
  g_autoptr (GPtrArray) earlier = g_ptr_array_new ();

  for (char **file = cli->files; *file != NULL; file++)
    g_ptr_array_add (cli->sources, g_strdup (*file));
  for (const GOptionEntry *entry = own; entry != NULL && entry->long_name != NULL; entry++)
    note_sources (cli, entry);
  for (const GOptionEntry *entry = own; entry != NULL && entry->long_name != NULL; entry++)
    if (names_target (entry)
        && !check_target (cli, entry->long_name, *(char **) entry->arg_data, earlier, error))
      return FALSE;
  return check_target (cli, "output", cli->output, earlier, error);
}
