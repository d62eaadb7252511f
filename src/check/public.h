/* Public declarations of check; part of govmark.h. */
