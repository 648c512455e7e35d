-- Sets the variable "repeats": whether any two jobs have the same setup and instance.
SET VARIABLE last_instance = (SELECT coalesce(max(instance), 0) FROM own('instances'));
SET VARIABLE repeats = EXISTS (
    SELECT setup FROM own('jobs') WHERE instance <= getvariable('last_instance') GROUP BY setup
    HAVING count(*) > bit_count(bitstring_agg(instance, 0, getvariable('last_instance')))
);
