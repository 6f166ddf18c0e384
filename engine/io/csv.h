/* Fields of CSV files. */
#pragma once

#include <glib.h>

/* Appends `text`, which may be NULL, in quotes if it needs them. */
void grl_csv_add_text (GString *csv, const char *text);
