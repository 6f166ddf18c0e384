#include "io/json.h"

#include "base/text.h"

#include <math.h>

#define MAX_DEPTH 16
#define INDENT 2

typedef struct
{
  char closer;
  gboolean has_items, is_spread;
} Level;

struct _GrlJson
{
  GString *text;
  Level levels[MAX_DEPTH];
  int depth;
};

static void
append_quoted (GString *text, const char *value)
{
  g_autofree char *repaired =
      g_utf8_validate (value, -1, NULL) ? NULL : g_utf8_make_valid (value, -1);

  g_string_append_c (text, '"');
  for (const char *p = repaired != NULL ? repaired : value; *p != '\0'; p++)
    if (*p == '"' || *p == '\\')
      g_string_append_c (g_string_append_c (text, '\\'), *p);
    else if (*p == '\n')
      g_string_append (text, "\\n");
    else if (g_ascii_iscntrl (*p))
      g_string_append_printf (text, "\\u%04x", *p);
    else
      g_string_append_c (text, *p);
  g_string_append_c (text, '"');
}

static void
break_line (GrlJson *self)
{
  g_string_append_printf (self->text, "\n%*s", self->depth * INDENT, "");
}

static GString *
start_item (GrlJson *self, const char *key)
{
  Level *level = &self->levels[self->depth - 1];

  g_assert ((key != NULL) == (level->closer == '}'));
  if (level->has_items)
    g_string_append (self->text, level->is_spread ? "," : ", ");
  if (level->is_spread)
    break_line (self);
  level->has_items = TRUE;
  if (key != NULL)
    {
      append_quoted (self->text, key);
      g_string_append (self->text, ": ");
    }
  return self->text;
}

static void
begin (GrlJson *self, const char *key, const char *brackets)
{
  g_assert (self->depth < MAX_DEPTH);
  g_string_append_c (self->depth > 0 ? start_item (self, key) : self->text, brackets[0]);
  self->levels[self->depth++] = (Level){ .closer = brackets[1] };
}

static GrlJson *
start (int format, gboolean is_spread)
{
  GrlJson *self = g_new0 (GrlJson, 1);

  self->text = g_string_new (NULL);
  grl_json_begin_object (self, NULL);
  self->levels[0].is_spread = is_spread;
  grl_json_int (self, "format", format);
  return self;
}

GrlJson *
grl_json_new (int format)
{
  return start (format, FALSE);
}

GrlJson *
grl_json_new_spread (int format)
{
  return start (format, TRUE);
}

void
grl_json_free (GrlJson *self)
{
  g_string_free (self->text, TRUE);
  g_free (self);
}

const char *
grl_json_finish (GrlJson *self)
{
  while (self->depth > 0)
    grl_json_end (self);
  return g_string_append_c (self->text, '\n')->str;
}

void
grl_json_begin_object (GrlJson *self, const char *key)
{
  begin (self, key, "{}");
}

void
grl_json_begin_array (GrlJson *self, const char *key)
{
  begin (self, key, "[]");
}

void
grl_json_end (GrlJson *self)
{
  const Level *level = &self->levels[--self->depth];

  if (level->is_spread && level->has_items)
    break_line (self);
  g_string_append_c (self->text, level->closer);
}

void
grl_json_spread (GrlJson *self)
{
  self->levels[self->depth - 1].is_spread = TRUE;
}

void
grl_json_string (GrlJson *self, const char *key, const char *value)
{
  if (value != NULL)
    append_quoted (start_item (self, key), value);
  else
    g_string_append (start_item (self, key), "null");
}

void
grl_json_number (GrlJson *self, const char *key, double value)
{
  g_string_append (start_item (self, key), isfinite (value) ? grl_number (value).text : "null");
}

void
grl_json_int (GrlJson *self, const char *key, gint64 value)
{
  char digits[sizeof "-9223372036854775808"];

  g_snprintf (digits, sizeof digits, "%" G_GINT64_FORMAT, value);
  g_string_append (start_item (self, key), digits);
}

void
grl_json_bool (GrlJson *self, const char *key, gboolean value)
{
  g_string_append (start_item (self, key), value ? "true" : "false");
}

void
grl_json_ints (GrlJson *self, const char *key, const int *values, int n_values)
{
  grl_json_begin_array (self, key);
  for (int i = 0; i < n_values; i++)
    grl_json_int (self, NULL, values[i]);
  grl_json_end (self);
}

void
grl_json_strings (GrlJson *self, const char *key, const GPtrArray *values)
{
  grl_json_begin_array (self, key);
  for (guint i = 0; i < values->len; i++)
    grl_json_string (self, NULL, values->pdata[i]);
  grl_json_end (self);
}

void
grl_json_flag (GrlJson *self, const char *key, gboolean value)
{
  if (value)
    grl_json_bool (self, key, TRUE);
}
