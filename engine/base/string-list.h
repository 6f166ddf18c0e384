/* Arrays that own their strings. */
#pragma once

#include <glib.h>

/* Adds a copy of `text`, unless it is among them. */
static inline void
grl_strings_add_once (GPtrArray *self, const char *text)
{
  if (!g_ptr_array_find_with_equal_func (self, text, g_str_equal, NULL))
    g_ptr_array_add (self, g_strdup (text));
}
