/* The options that commands share. */
#include "cli.h"

#include "teach/example-design.h"

static gboolean
take_edit (const char *option, const char *value, gpointer data, GError **error)
{
  GrlCli *cli = data;

  g_ptr_array_add (cli->edits, g_strdup (value));
  return TRUE;
}

static gboolean
take_rule (const char *option, const char *value, gpointer data, GError **error)
{
  GrlCli *cli = data;

  g_ptr_array_add (cli->edits, g_strconcat ("rule ", value, NULL));
  return TRUE;
}

static gboolean
take_on_track (const char *option, const char *value, gpointer data, GError **error)
{
  ((GrlCli *) data)->on_track = TRUE;
  return take_edit (option, GRL_ON_TRACK_EDIT, data, error);
}

static gboolean
take_rule_set (const char *option, const char *value, gpointer data, GError **error)
{
  GrlCli *cli = data;
  char *edit = grl_rule_set_load (value, error);

  g_ptr_array_add (cli->sources, g_strdup (value));
  if (edit != NULL)
    g_ptr_array_add (cli->edits, edit);
  return edit != NULL;
}

gboolean
grl_cli_parse_number (const char *option, const char *text, double *value, GError **error)
{
  double number;

  if (text == NULL)
    return TRUE;
  if (!grl_parse_number (text, &number) || number < 0)
    return grl_fail (error, GRL_ERROR_EDIT,
                     _ ("%s takes a number from 0 up, such as 0.5, not “%s”"), option, text);
  *value = number;
  return TRUE;
}

static gboolean
take_timeout (const char *option, const char *value, gpointer data, GError **error)
{
  return grl_cli_parse_number (option, value, &((GrlCli *) data)->timeout, error);
}

static gboolean
take_jobs (const char *option, const char *value, gpointer data, GError **error)
{
  const int most = 1024;
  GrlCli *cli = data;

  return (grl_parse_int (value, &cli->jobs) && cli->jobs >= 1 && cli->jobs <= most)
         || grl_fail (error, GRL_ERROR_EDIT, _ ("%s takes a whole number from 1 to %d, not “%s”"),
                      option, most, value);
}

static gboolean
take_shard (const char *option, const char *value, gpointer data, GError **error)
{
  g_auto (GStrv) parts = g_strsplit (value, "/", -1);
  GrlCli *cli = data;

  return (g_strv_length (parts) == 2 && grl_parse_int (parts[0], &cli->shard)
          && grl_parse_int (parts[1], &cli->n_shards) && cli->shard >= 1
          && cli->shard <= cli->n_shards)
         || grl_fail (error, GRL_ERROR_EDIT,
                      _ ("%s takes K/N with K from 1 to N, such as 2/8, not “%s”"), option, value);
}

/* Values are taken as bytes, like file names, so that the locale has no say in what they mean. */
#define HANDLED_BY(func) G_OPTION_FLAG_FILENAME, G_OPTION_ARG_CALLBACK, func

/* `letters` gathers the short options that take a value. */
static void
note_letter (GString *letters, const GOptionEntry *entry)
{
  if (entry->short_name != '\0' && entry->arg != G_OPTION_ARG_NONE)
    g_string_append_c (letters, entry->short_name);
}

static void
add_common (GrlCli *cli, GOptionGroup *group, GString *letters)
{
  /* clang-format off */
  const struct { GrlTakes takes; GOptionEntry entry; } common[] = {
    { GRL_TAKES_PROBLEM | GRL_TAKES_ROUTER, { "example", 0, 0, G_OPTION_ARG_FILENAME, &cli->example,
      N_("Read a built-in example; see “gridlock help examples”"), N_("NAME") } },
    { GRL_TAKES_PROBLEM, { "box", 0, 0, G_OPTION_ARG_FILENAME, &cli->box,
      N_("Of a design, take this window (µm)"), "X0,Y0,X1,Y1" } },
    { GRL_TAKES_PROBLEM, { "pin", 0, 0, G_OPTION_ARG_FILENAME, &cli->pin,
      N_("Of a design, take the window around this pin"), N_("INSTANCE/PIN") } },
    { GRL_TAKES_PROBLEM, { "net", 0, 0, G_OPTION_ARG_FILENAME, &cli->net,
      N_("Of a design, take the window around this net"), N_("NAME") } },
    { GRL_TAKES_ROUTER, { "layers", 0, 0, G_OPTION_ARG_FILENAME, &cli->layers,
      N_("The layers of a design’s router"), N_("[LOW:]HIGH") } },
    { GRL_TAKES_ROUTER, { "on-track", 0, G_OPTION_FLAG_NO_ARG, G_OPTION_ARG_CALLBACK, take_on_track,
      N_("Keep a design’s wires and vias to the tracks") } },
    { GRL_TAKES_PROBLEM, { "free", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &cli->free_nets,
      N_("Of a design, free only this net (repeatable)"), N_("NET") } },
    { GRL_TAKES_EDITS, { "rule", 'r', HANDLED_BY (take_rule),
      N_("Set a rule (repeatable); see “gridlock help rules”"), N_("[LAYER.]NAME=VALUE") } },
    { GRL_TAKES_EDITS, { "rules", 0, HANDLED_BY (take_rule_set),
      N_("Apply a rule set: a file, or one saved under this name"), N_("SET") } },
    { GRL_TAKES_EDITS, { "edit", 'e', HANDLED_BY (take_edit),
      N_("Apply an edit (repeatable); see “gridlock help edits”"), N_("TEXT") } },
    { GRL_TAKES_JSON, { "json", 0, 0, G_OPTION_ARG_NONE, &cli->json,
      N_("Print JSON") } },
    { GRL_TAKES_OUTPUT | GRL_TAKES_TARGET, { "output", 'o', 0, G_OPTION_ARG_FILENAME, &cli->output,
      N_("Write the result to this file"), N_("FILE") } },
    { GRL_TAKES_BUDGET, { "timeout", 0, HANDLED_BY (take_timeout),
      N_("Give up after this long; 0 sets no limit"), N_("SECONDS") } },
    { GRL_TAKES_BUDGET, { "jobs", 'j', HANDLED_BY (take_jobs),
      N_("Use this many threads (default: one for each processor)"), "N" } },
    { GRL_TAKES_SHARD, { "shard", 0, HANDLED_BY (take_shard),
      N_("Do only the K-th of N shares of the work"), "K/N" } },
  };
  /* clang-format on */

  /* A script may give a budget to every command, and --json to every one that reads a clip. */
  GrlTakes tolerated =
      GRL_TAKES_BUDGET | (cli->command->takes & GRL_TAKES_PROBLEM ? GRL_TAKES_JSON : 0);

  for (guint i = 0; i < G_N_ELEMENTS (common); i++)
    {
      GOptionEntry entry = common[i].entry;

      note_letter (letters, &entry);
      if (!(cli->command->takes & common[i].takes))
        entry.flags |= G_OPTION_FLAG_HIDDEN;
      if ((cli->command->takes | tolerated) & common[i].takes)
        g_option_group_add_entries (group, (GOptionEntry[]){ entry, G_OPTION_ENTRY_NULL });
    }
}

static char *
name_program (const GrlCli *cli)
{
  return g_strchomp (g_strconcat ("gridlock ", cli->command->name, NULL));
}

GrlExit
grl_cli_refuse (const GrlCli *cli, GError **error, const char *format, ...)
{
  g_autofree char *program = name_program (cli);
  g_autofree char *cause = NULL;
  va_list args;

  va_start (args, format);
  cause = g_strdup_vprintf (format, args);
  va_end (args);
  grl_fail (error, GRL_ERROR_EDIT, _ ("%s: %s\nTry “%s --help”."), program, cause, program);
  return GRL_EXIT_ERROR;
}

/* GLib takes "-j 2", but not "-j2". */
static char **
detach_values (char **arguments, const char *letters)
{
  g_autoptr (GStrvBuilder) detached = g_strv_builder_new ();
  gboolean are_options = TRUE;

  for (char **argument = arguments; *argument != NULL; argument++)
    {
      const char *word = *argument;

      are_options &= !g_str_equal (word, "--");
      if (are_options && word[0] == '-' && strlen (word) > 2 && strchr (letters, word[1]) != NULL)
        g_strv_builder_add_many (detached, (char[]){ '-', word[1], '\0' }, word + 2, NULL);
      else
        g_strv_builder_add (detached, word);
    }
  return g_strv_builder_end (detached);
}

gboolean
grl_cli_parse (GrlCli *cli, const GOptionEntry *own, const char *details, GError **error)
{
  const GrlCommand *command = cli->command;
  g_autofree char *program = name_program (cli);
  g_autoptr (GOptionContext) context =
      g_option_context_new (*command->arguments != '\0' ? _ (command->arguments) : NULL);
  g_autoptr (GString) letters = g_string_new (NULL);
  g_auto (GStrv) arguments = NULL;
  GOptionGroup *group = g_option_group_new (NULL, NULL, NULL, cli, NULL);
  GOptionEntry rest[] = { { G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &cli->files },
                          G_OPTION_ENTRY_NULL };
  g_autoptr (GError) cause = NULL;

  g_set_prgname (program);
  if (own != NULL)
    g_option_group_add_entries (group, own);
  for (const GOptionEntry *entry = own; entry != NULL && entry->long_name != NULL; entry++)
    note_letter (letters, entry);
  add_common (cli, group, letters);
  arguments = detach_values (cli->arguments, letters->str);
  g_option_group_add_entries (group, rest);
  g_option_group_set_translation_domain (group, GETTEXT_PACKAGE);
  g_option_context_set_main_group (context, group);
  g_option_context_set_summary (context, _ (command->summary));
  g_option_context_set_description (context, details);
  if (!g_option_context_parse_strv (context, &arguments, &cause))
    {
      if (g_error_matches (cause, GRL_ERROR, GRL_ERROR_INPUT))
        g_propagate_error (error, g_steal_pointer (&cause));
      else
        grl_cli_refuse (cli, error, "%s", cause->message);
      return FALSE;
    }
  if (cli->files == NULL)
    cli->files = g_new0 (char *, 1);
  for (char **file = cli->files; *file != NULL; file++)
    if (g_str_equal (*file, "-"))
      {
        g_free (*file);
        *file = g_strdup ("/dev/stdin");
      }
  if (g_strcmp0 (cli->example, grl_example_design ()->name) == 0)
    grl_cli_add_example_design (cli);
  else if (cli->example != NULL && !(command->takes & GRL_TAKES_PROBLEM))
    return grl_cli_refuse (cli, error, _ ("the only example that this command takes is “%s”"),
                           grl_example_design ()->name)
           == GRL_EXIT_OK;
  if (g_strcmp0 (cli->output, "-") == 0)
    g_clear_pointer (&cli->output, g_free);
  if (cli->output != NULL && command->takes & GRL_TAKES_OUTPUT)
    cli->printed = g_string_new (NULL);

  /* With no command, a project may be for the window. */
  if (command->takes & GRL_TAKES_EDITS && (*command->name != '\0' || cli->output != NULL)
      && !grl_cli_unfold_project (cli, error))
    return FALSE;
  return grl_cli_check_targets (cli, own, error);
}
