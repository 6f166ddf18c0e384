#include "support/program.h"

#include "gridlock.h"

#include <gio/gio.h>

char *
test_program_path (void)
{
  return g_test_build_filename (G_TEST_BUILT, "app", "gridlock", NULL);
}

TestRun *
test_runv (const char *input, const char *const *arguments)
{
  g_autoptr (GSubprocessLauncher) launcher =
      g_subprocess_launcher_new (G_SUBPROCESS_FLAGS_STDIN_PIPE | G_SUBPROCESS_FLAGS_STDOUT_PIPE
                                 | G_SUBPROCESS_FLAGS_STDERR_PIPE);
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_autofree char *program = test_program_path ();
  g_autoptr (GSubprocess) child = NULL;
  g_autoptr (GError) error = NULL;
  g_auto (GStrv) argv = NULL;
  TestRun *self = g_new0 (TestRun, 1);

  g_strv_builder_add (builder, program);
  g_strv_builder_addv (builder, (const char **) arguments);
  argv = g_strv_builder_end (builder);
  g_subprocess_launcher_unsetenv (launcher, "DISPLAY");
  g_subprocess_launcher_unsetenv (launcher, "WAYLAND_DISPLAY");
  g_subprocess_launcher_setenv (launcher, "XDG_CONFIG_HOME", g_get_user_config_dir (), TRUE);
  g_subprocess_launcher_setenv (launcher, "XDG_DATA_HOME", g_get_user_data_dir (), TRUE);
  g_subprocess_launcher_setenv (launcher, "XDG_STATE_HOME", g_get_user_state_dir (), TRUE);
  child = g_subprocess_launcher_spawnv (launcher, (const char *const *) argv, &error);
  g_assert_no_error (error);
  g_subprocess_communicate_utf8 (child, input != NULL ? input : "", NULL, &self->out, &self->err,
                                 &error);
  g_assert_no_error (error);
  if (!g_subprocess_get_if_exited (child))
    g_error ("the program crashed: %s", self->err);
  self->status = g_subprocess_get_exit_status (child);
  return self;
}

TestRun *
test_run (const char *input, ...)
{
  g_autoptr (GPtrArray) arguments = g_ptr_array_new ();
  va_list args;

  va_start (args, input);
  do
    g_ptr_array_add (arguments, va_arg (args, char *));
  while (arguments->pdata[arguments->len - 1] != NULL);
  va_end (args);
  return test_runv (input, (const char *const *) arguments->pdata);
}

void
test_run_free (TestRun *self)
{
  g_free (self->out);
  g_free (self->err);
  g_free (self);
}

JsonObject *
test_run_json (const TestRun *self, int line)
{
  g_auto (GStrv) lines = g_strsplit (self->out, "\n", -1);
  g_autoptr (JsonNode) root = NULL;
  g_autoptr (GError) error = NULL;

  g_assert_cmpint (line + 1, <, g_strv_length (lines));
  root = json_from_string (lines[line], &error);
  g_assert_no_error (error);
  return json_node_dup_object (root);
}

void
test_check_run (const TestRun *self, int status, const char *pattern, const char *place)
{
  if (self->status != status
      || !g_pattern_match_simple (pattern, status == 2 ? self->err : self->out)
      || strstr (self->err, "Sanitizer") != NULL || strstr (self->err, "CRITICAL") != NULL)
    g_error ("%s: expected exit %d and “%s”, but got exit %d and\n%s%s", place, status, pattern,
             self->status, self->out, self->err);
}

void
assert_file (const char *path, const char *pattern)
{
  g_autofree char *text = grl_file_read_text (path, NULL);

  if (!g_pattern_match_simple (pattern, text))
    g_assert_cmpstr (text, ==, pattern);
}
