/* The students of a class, in a text file with a name on each line, or in a table. */
#pragma once

#include <glib.h>

#define GRL_MAX_STUDENTS 2000
#define GRL_MAX_STUDENT_NAME 200 /* characters */

typedef struct
{
  char *name;
  char *stem; /* of their handout's file: safe on any system, and no other student's in any case */
} GrlStudent;

/* An array of GrlStudent that is never empty, in the order of the file. */
GPtrArray *grl_class_list_parse (const char *text, const char *path, GError **error);
GPtrArray *grl_class_list_load (const char *path, GError **error);

/* The student whose stem this name of a file or folder holds as whole words; of several, the
 * longest. NULL if there is none, or no list. */
const GrlStudent *grl_class_list_find_in (const GPtrArray *students, const char *text);

const GrlStudent *grl_class_list_find_name (const GPtrArray *students, const char *name);
