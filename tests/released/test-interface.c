/* What was released still compiles, with the same types, and links. */
#include "support/support.h"

#define IS(expression, ...) __builtin_types_compatible_p (__typeof__ (expression), __VA_ARGS__)

#define TYPE(name) G_STATIC_ASSERT (sizeof (name *) > 0);
#define AUTOPTR(name) G_STATIC_ASSERT (sizeof (&_GLIB_AUTOPTR_FUNC_NAME (name)) > 0);
#define AUTO(name) G_STATIC_ASSERT (sizeof (&glib_auto_cleanup_##name) > 0);
#define FIELD(name, member, ...) G_STATIC_ASSERT (IS (((name *) NULL)->member, __VA_ARGS__));
#define CONSTANT(name) G_STATIC_ASSERT (IS (name, int));
#define VARIABLE(name, ...) G_STATIC_ASSERT (IS (name, __VA_ARGS__));
#define FUNCTION(name, ...) G_STATIC_ASSERT (IS (name, __VA_ARGS__));
#include "interface.inc"
#undef TYPE
#undef AUTOPTR
#undef AUTO
#undef FIELD
#undef CONSTANT
#undef VARIABLE
#undef FUNCTION

typedef struct
{
  void (*function) (void);
  const void *variable;
} Address;

#define TYPE(...)
#define AUTOPTR(...)
#define AUTO(...)
#define FIELD(...)
#define CONSTANT(...)
#define VARIABLE(name, ...) { .variable = &name },
#define FUNCTION(name, ...) { .function = (void (*) (void)) name },

/* Volatile, so that the linker has to find each. */
static const volatile Address addresses[] = {
#include "interface.inc"
};

static void
test_all_that_was_released_is_there (void)
{
  int n_functions = 0;

  for (guint i = 0; i < G_N_ELEMENTS (addresses); i++)
    n_functions += addresses[i].function != NULL;
  g_assert_cmpint (n_functions, >=, 727);
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/released/interface", test_all_that_was_released_is_there);
  return g_test_run ();
}
