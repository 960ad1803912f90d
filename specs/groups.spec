-- Groups, from three axioms. The laws are identities: they hold in every group.
-- To work in a particular group, import this file and add its generators and relations.

sort Group

op unit : Group
op inv : Group -> Group
op * : Group, Group -> Group

var x, y, z : Group

equation (x * y) * z = x * (y * z)
equation unit * x = x
equation inv(x) * x = unit

identity inv_cancel_left: inv(x) * (x * y) = y
identity unit_right: x * unit = x
identity inv_inv: inv(inv(x)) = x
identity inv_right: x * inv(x) = unit
identity inv_unit: inv(unit) = unit
identity inv_cancel_right: x * (inv(x) * y) = y
identity inv_product: inv(x * y) = inv(y) * inv(x)
identity conjugate_product: (z * x * inv(z)) * (z * y * inv(z)) = z * (x * y) * inv(z)
