#include "driver.h"

#include "gtk/shell/application.h"

#include <gdk/x11/gdkx.h>
#include <signal.h>
#include <stdio.h>
#include <sys/prctl.h>

#define PATIENCE 240 /* seconds, unless GRIDLOCK_TEST_PATIENCE says otherwise */
#define POLL_MS 10
#define SCREEN "1400x900x24"

static GSubprocess *server;
static GtkApplication *application;
static char *home;
static gboolean has_chosen_file;

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>

/* GTK's file chooser leaks on GIO's threads, too deep down to be told apart. */
int
__lsan_is_turned_off (void)
{
  return has_chosen_file;
}
#endif

static void
die_with_parent (gpointer data)
{
  prctl (PR_SET_PDEATHSIG, SIGTERM);
}

/* The server picks a free display, and says which once it is ready. */
static void
start_server (void)
{
  g_autoptr (GSubprocessLauncher) launcher = g_subprocess_launcher_new (
      G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_SILENCE);
  g_autoptr (GDataInputStream) output = NULL;
  g_autoptr (GError) error = NULL;
  g_autofree char *number = NULL, *display = NULL;

  g_subprocess_launcher_set_child_setup (launcher, die_with_parent, NULL, NULL);
  server = g_subprocess_launcher_spawn (launcher, &error, "Xvfb", "-displayfd", "1", "-nolisten",
                                        "tcp", "-noreset", "-r", "-screen", "0", SCREEN, NULL);
  g_assert_no_error (error);
  output = g_data_input_stream_new (g_subprocess_get_stdout_pipe (server));
  number = g_data_input_stream_read_line (output, NULL, NULL, &error);
  g_assert_nonnull (number);
  display = g_strconcat (":", number, NULL);
  g_setenv ("DISPLAY", display, TRUE);
}

/* GLib's own isolation of tests would also hide the system's icons and schemas. */
static void
isolate (void)
{
  static const char *const folders[] = { "HOME",          "XDG_CACHE_HOME", "XDG_CONFIG_HOME",
                                         "XDG_DATA_HOME", "XDG_STATE_HOME", "XDG_RUNTIME_DIR" };
  static const char *const settings[][2] = {
    { "GDK_BACKEND", "x11" },
    { "GSK_RENDERER", "cairo" },
    { "GDK_DEBUG", "gl-disable" },
    { "GTK_A11Y", "none" },
    { "GSETTINGS_BACKEND", "memory" },
    { "GIO_USE_VFS", "local" },
    { "GTK_IM_MODULE", "gtk-im-context-simple" },
    { "DBUS_SESSION_BUS_ADDRESS", "disabled:" },
    { "ADW_DISABLE_PORTAL", "1" },
    { "GDK_SCALE", "1" },
  };
  g_autofree char *schemas = g_build_filename (g_getenv ("G_TEST_BUILDDIR"), "ui", "gtk", NULL);

  home = g_dir_make_tmp ("gridlock-window-XXXXXX", NULL);
  g_assert_nonnull (home);
  for (guint i = 0; i < G_N_ELEMENTS (folders); i++)
    g_setenv (folders[i], home, TRUE);
  for (guint i = 0; i < G_N_ELEMENTS (settings); i++)
    g_setenv (settings[i][0], settings[i][1], TRUE);
  g_setenv ("GSETTINGS_SCHEMA_DIR", schemas, TRUE);
}

/* On a busy machine, GTK 4.8's file chooser may draw an arrow of its path bar before it has placed
 * it. That warning alone is not fatal. */
static GLogWriterOutput
write_log (GLogLevelFlags level, const GLogField *fields, gsize n_fields, gpointer data)
{
  void *button;

  for (gsize i = 0; i < n_fields; i++)
    if (g_str_equal (fields[i].key, "MESSAGE")
        && sscanf (fields[i].value, "Trying to snapshot GtkButton %p", &button) == 1
        && g_str_equal (G_OBJECT_TYPE_NAME (gtk_widget_get_parent (button)), "GtkPathBar"))
      return G_LOG_WRITER_HANDLED;
  return g_log_writer_default (level, fields, n_fields, data);
}

void
driver_init (int *argc, char ***argv)
{
  isolate ();
  g_test_init (argc, argv, NULL);
  g_log_set_writer_func (write_log, NULL, NULL);
  start_server ();
  gtk_init ();

  /* A slow machine must not turn a click into a long press. */
  g_object_set (gtk_settings_get_default (), "gtk-enable-animations", FALSE, "gtk-cursor-blink",
                FALSE, "gtk-long-press-time", G_MAXINT, NULL);
  application = grl_application_new ();
  g_assert_true (g_application_register (G_APPLICATION (application), NULL, NULL));
}

int
driver_run (void)
{
  int status = g_test_run ();

  g_spawn_sync (NULL, (char *[]){ (char *) "rm", (char *) "-rf", home, NULL }, NULL,
                G_SPAWN_SEARCH_PATH, NULL, NULL, NULL, NULL, NULL, NULL);
  return status;
}

static gboolean
do_nothing (gpointer data)
{
  return G_SOURCE_CONTINUE;
}

static void
print_labels_under (GtkWidget *widget)
{
  if (GTK_IS_LABEL (widget) && gtk_widget_get_mapped (widget))
    g_printerr ("“%s” ", gtk_label_get_text (GTK_LABEL (widget)));
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    print_labels_under (child);
}

/* What is on the screen tells why a test is stuck. */
static void
print_labels (void)
{
  g_autoptr (GList) windows = gtk_window_list_toplevels ();

  for (GList *item = windows; item != NULL; item = item->next)
    print_labels_under (item->data);
  g_printerr ("\n");
}

void
driver_keep_waiting (gint64 since, const char *what)
{
  guint poll = g_timeout_add (POLL_MS, do_nothing, NULL);
  const char *setting = g_getenv ("GRIDLOCK_TEST_PATIENCE");
  int patience = PATIENCE;

  if (setting != NULL)
    g_assert_true (grl_parse_int (setting, &patience));
  if (g_get_monotonic_time () - since > patience * G_TIME_SPAN_SECOND)
    {
      print_labels ();
      g_error ("gave up waiting at %s", what);
    }
  g_main_context_iteration (NULL, TRUE);
  g_source_remove (poll);
}

/* Pointer motion is delivered, and widgets are laid out, once a frame. */
static void
let_frames_pass (void)
{
  g_autolist (GtkWindow) windows = gtk_window_list_toplevels ();

  for (GList *item = windows; item != NULL; item = item->next)
    g_object_ref (item->data);
  gdk_display_sync (gdk_display_get_default ());
  while (g_main_context_iteration (NULL, FALSE))
    continue;
  for (GList *item = windows; item != NULL; item = item->next)
    if (gtk_widget_get_mapped (item->data))
      {
        g_autoptr (GdkFrameClock) clock = g_object_ref (gtk_widget_get_frame_clock (item->data));
        gint64 frame = gdk_frame_clock_get_frame_counter (clock);

        gdk_frame_clock_request_phase (clock, GDK_FRAME_CLOCK_PHASE_AFTER_PAINT);
        wait_until (!gtk_widget_get_mapped (item->data)
                    || gdk_frame_clock_get_frame_counter (clock) > frame);
      }
}

static void
run_xdotool (const char *const *arguments)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GSubprocess) process = g_subprocess_newv (arguments, G_SUBPROCESS_FLAGS_NONE, &error);

  g_assert_no_error (error);
  g_subprocess_wait_check (process, NULL, &error);
  g_assert_no_error (error);
  let_frames_pass ();
}

void
driver_send (const char *format, ...)
{
  g_autoptr (GString) command = g_string_new ("xdotool ");
  g_auto (GStrv) words = NULL;
  va_list arguments;

  va_start (arguments, format);
  g_string_append_vprintf (command, format, arguments);
  va_end (arguments);
  words = g_strsplit (command->str, " ", -1);
  run_xdotool ((const char *const *) words);
}

void
driver_enter (const char *text)
{
  run_xdotool ((const char *[]){ "xdotool", "type", "--delay", "1", "--", text, NULL });
  driver_send ("key Return");
}

static unsigned long
xid_of (gpointer widget)
{
  return gdk_x11_surface_get_xid (gtk_native_get_surface (gtk_widget_get_native (widget)));
}

/* With no window manager, nothing else would hand out the focus. */
static void
focus (GtkWindow *window)
{
  wait_until (gtk_widget_get_mapped (GTK_WIDGET (window))
              && gtk_widget_get_width (GTK_WIDGET (window)) > 0);
  let_frames_pass ();
  driver_send ("windowfocus --sync %lu", xid_of (window));
  wait_until (gtk_window_is_active (window));
}

GrlWindow *
driver_open (const GrlProblem *problem, const char *path)
{
  g_autoptr (GrlSession) session = problem != NULL ? grl_session_new (problem, path) : NULL;

  return driver_open_session (session);
}

GrlWindow *
driver_open_session (GrlSession *session)
{
  g_autoptr (GSettings) settings = grl_settings_new ();
  GrlWindow *window;

  g_settings_reset (settings, "view");
  window = grl_window_new (application, session);
  gtk_window_present (GTK_WINDOW (window));
  focus (GTK_WINDOW (window));
  return window;
}

GrlWindow *
driver_open_example (const char *name)
{
  g_autoptr (GrlProblem) problem = grl_example_open (name, NULL);

  g_assert_nonnull (problem);
  return driver_open (problem, NULL);
}

void
driver_close (GrlWindow *window)
{
  gtk_window_destroy (GTK_WINDOW (window));
  let_frames_pass ();
}

const GrlAnswer *
driver_await (GrlWindow *window, GrlVerdict verdict)
{
  GrlWorkspace *workspace = grl_explorer_get_workspace (grl_window_get_shown_explorer (window));
  GrlSession *session = grl_workspace_get_session (workspace);
  const GrlAnswer *answer;

  wait_until ((answer = grl_workspace_get_answer (workspace)) != NULL
              && answer == grl_session_get_answer (session));
  g_assert_cmpstr (grl_verdict_name (answer->verdict), ==, grl_verdict_name (verdict));
  return answer;
}

/* Any but `except`, if `title` is NULL. */
static GtkWindow *
find_window (const char *title, gpointer except)
{
  g_autoptr (GList) windows = gtk_window_list_toplevels ();

  for (GList *item = windows; item != NULL; item = item->next)
    if (item->data != except && gtk_widget_get_mapped (item->data)
        && (title == NULL || g_strcmp0 (gtk_window_get_title (item->data), title) == 0))
      return item->data;
  return NULL;
}

GtkWindow *
driver_await_dialog (const char *title)
{
  GtkWindow *dialog;

  wait_until ((dialog = find_window (title, NULL)) != NULL);
  focus (dialog);
  return dialog;
}

void
driver_return_to (GrlWindow *window)
{
  wait_until (find_window (NULL, window) == NULL);
  focus (GTK_WINDOW (window));
}

static GtkWidget *
search (GtkWidget *widget, const char *pattern, const char *name)
{
  GtkWidget *found = NULL;

  if (!gtk_widget_get_mapped (widget) || gtk_widget_get_width (widget) == 0)
    return NULL;
  if (name != NULL
          ? strcmp (gtk_widget_get_name (widget), name) == 0
          : GTK_IS_LABEL (widget)
                && g_pattern_match_simple (pattern, gtk_label_get_text (GTK_LABEL (widget))))
    return widget;
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL && found == NULL;
       child = gtk_widget_get_next_sibling (child))
    found = search (child, pattern, name);
  return found;
}

GtkWidget *
driver_peek_label (gpointer root, const char *pattern)
{
  return search (root, pattern, NULL);
}

GtkWidget *
driver_find_label (gpointer root, const char *pattern)
{
  for (gint64 since = g_get_monotonic_time (); search (root, pattern, NULL) == NULL;)
    driver_keep_waiting (since, pattern);
  return search (root, pattern, NULL);
}

GtkWidget *
driver_find_named (gpointer root, const char *name)
{
  for (gint64 since = g_get_monotonic_time (); search (root, NULL, name) == NULL;)
    driver_keep_waiting (since, name);
  return search (root, NULL, name);
}

static void
point_into (GtkWidget *widget, double x, double y)
{
  GtkNative *native = gtk_widget_get_native (widget);
  double left, top;

  gtk_widget_translate_coordinates (widget, GTK_WIDGET (native), x, y, &x, &y);
  gtk_native_get_surface_transform (native, &left, &top);
  driver_send ("mousemove --window %lu %d %d", xid_of (widget), (int) (x + left), (int) (y + top));
}

void
driver_point_at (GtkWidget *widget)
{
  g_autoptr (GtkWidget) held = g_object_ref (widget);

  let_frames_pass ();
  point_into (held, gtk_widget_get_width (held) / 2.0, gtk_widget_get_height (held) / 2.0);
}

void
driver_click (GtkWidget *widget)
{
  driver_point_at (widget);
  driver_send ("click 1");
}

void
driver_point_on_world (GrlCanvas *canvas, int layer, double x, double y)
{
  const GrlCamera *camera = grl_picture_get_camera (grl_canvas_get_picture (canvas));
  const GrlPane *pane = camera->panes;
  cairo_matrix_t matrix;

  let_frames_pass ();
  while (!grl_camera_shows (camera, pane, layer))
    pane++;
  matrix = grl_camera_matrix (camera, pane, layer);
  cairo_matrix_transform_point (&matrix, &x, &y);
  g_assert_true (grl_rect_holds (pane->area, x, y));
  point_into (GTK_WIDGET (canvas), x, y);
}

void
driver_point_at_site (GrlWindow *window, GrlSite site)
{
  GrlWorkspace *workspace = grl_explorer_get_workspace (grl_window_get_shown_explorer (window));
  const GrlGrid *grid = grl_workspace_get_problem (workspace)->grid;

  driver_point_on_world (grl_workspace_get_canvas (workspace), site.layer, grid->x[site.col],
                         grid->y[site.row]);
}

void
driver_drag (GrlWindow *window, GrlSite from, GrlSite to)
{
  driver_point_at_site (window, from);
  driver_send ("mousedown 1");
  driver_point_at_site (window, to);
  driver_send ("mouseup 1");
}

/* The chooser completes a name while it is typed, at its own pace, so the path is set whole. */
void
driver_choose_file (const char *title, const char *path)
{
  GtkWindow *chooser = driver_await_dialog (title);

  has_chosen_file = TRUE;
  if (gtk_file_chooser_get_action (GTK_FILE_CHOOSER (chooser)) != GTK_FILE_CHOOSER_ACTION_SAVE)
    driver_send ("key ctrl+l");
  wait_until (GTK_IS_EDITABLE (gtk_window_get_focus (chooser)));
  gtk_editable_set_text (GTK_EDITABLE (gtk_window_get_focus (chooser)), path);
  wait_until (gtk_widget_is_sensitive (
      gtk_dialog_get_widget_for_response (GTK_DIALOG (chooser), GTK_RESPONSE_ACCEPT)));
  driver_send ("key Return");
}

void
driver_answer_guard (const char *name, const char *keys)
{
  g_autofree char *body = g_strdup_printf ("“%s” has changes*", name);
  g_autoptr (GtkWindow) dialog = g_object_ref (driver_await_dialog ("Save Changes?"));

  driver_find_label (dialog, body);
  driver_send ("key %s", keys);
  wait_until (!gtk_widget_get_mapped (GTK_WIDGET (dialog)));
}
