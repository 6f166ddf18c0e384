/* Keyboard shortcuts. */
#pragma once

#include <gtk/gtk.h>

typedef struct
{
  const char *trigger; /* "<Control>z", or several with "|" between them */
  const char *action;
  const char *target; /* a string, or NULL */
} GrlKey;

/* The keys work anywhere in the window while `widget` is shown, unless the widget that has the
 * focus takes them, as an entry takes letters. The table ends with a row of NULL. */
void grl_keys_add (GtkWidget *widget, const GrlKey *keys);

/* The keys work while the focus is in `widget`, ahead of its own. */
void grl_keys_override (GtkWidget *widget, const GrlKey *keys);

/* For an arrow key, gives its direction on the screen: right and down are positive. */
gboolean grl_key_is_arrow (guint key, int *dx, int *dy);
