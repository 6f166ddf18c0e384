#include "io/csv.h"

#include "base/text.h"

void
grl_csv_add_text (GString *csv, const char *text)
{
  g_autofree char *printable = grl_text_printable (text != NULL ? text : "");
  g_autoptr (GString) field = g_string_new (printable);

  /* A spreadsheet would take a text that starts with a sign for a formula. */
  if (field->len > 0 && strchr ("=+-@", field->str[0]) != NULL)
    g_string_prepend_c (field, '\'');
  g_string_replace (field, "\"", "\"\"", 0);
  g_string_append_printf (csv, strpbrk (field->str, ",\"\n") != NULL ? "\"%s\"" : "%s", field->str);
}
