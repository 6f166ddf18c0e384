/* Small helpers that many widgets need. */
#pragma once

#include <adwaita.h>

#define GRL_RESOURCE(name) "/org/gridlock/Gridlock/" name

/* Calls `handler (widget)` on a signal of `source`, for as long as the widget lives. */
#define grl_widget_watch(widget, source, signal, handler)                                          \
  g_signal_connect_object (source, signal, G_CALLBACK (handler), widget, G_CONNECT_SWAPPED)

void grl_widget_set_class (gpointer widget, const char *css_class, gboolean wanted);

/* The name that a screen reader gives it. */
void grl_widget_set_name (gpointer widget, const char *name);

/* A label that starts at the left and is cut short at the right. `css_class` may be NULL. */
GtkLabel *grl_label_new (const char *text, const char *css_class);

/* Sets the text, and hides the label if there is none. */
void grl_label_show (GtkLabel *label, const char *text);

/* For a list of strings that may be long: its button cuts them short, and asks for no room. */
void grl_drop_down_let_shrink (GtkDropDown *list);

void grl_box_empty (GtkBox *box);
void grl_list_box_empty (GtkListBox *list);

/* Once it has been laid out, scrolls as little as will show the widget, or else its top. */
void grl_widget_scroll_to (GtkWidget *widget);

/* A spinner that spins on a hidden page keeps the whole window drawing frames. Returns `spinner`.
 */
GtkWidget *grl_spinner_spin_while_shown (GtkWidget *spinner);

/* A modal message with no responses yet. `body` is plain text, and may hold names from a file. */
AdwMessageDialog *grl_dialog_new (gpointer parent, const char *heading, const char *body);

/* Appends an item whose label is plain text. */
void grl_menu_append_name (GMenu *menu, const char *name, const char *action, GVariant *target);

/* Appends an item whose label is the name of a file, and whose action takes its path as bytes. */
void grl_menu_append_file (GMenu *menu, const char *path, const char *action);
