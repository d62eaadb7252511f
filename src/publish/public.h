/* Public declarations of publish; part of govmark.h. */
